# Built by `bun run package --format rpm`, which stages the source archive.

# The program lies in sections that Bun adds to its executable, so nothing may strip it. The
# scripts must stay as they are too: one with a rewritten first line would count as the user's own.
%global __os_install_post %{nil}
%global debug_package %{nil}
%global _build_id_links none
# Every rpm in use can unpack gzip, and the default takes many times as long over the runtime.
%global _binary_payload w6.gzdio

Name:           pop-launcher
# Packages of the Rust original have epoch 1, and would replace any version with a lower one.
Epoch:          1
Version:        2.1.0
Release:        1%{?dist}
Summary:        Search service behind Linux application launchers
# THIRD-PARTY.txt has the licences of the runtime and the libraries in the binary.
License:        MIT
Source0:        %{name}-%{version}-tree.tar
ExclusiveArch:  x86_64 aarch64
Recommends:     xdg-utils
Suggests:       qalculate
Suggests:       wl-clipboard

%description
A frontend such as Pop Shell, the COSMIC launcher or Onagre starts it and
sends what is typed. It answers with applications, windows, files, sums and
the rows of third-party plugins, the best first.

%install
mkdir -p "%{buildroot}"
tar --extract --preserve-permissions --file "%{SOURCE0}" --directory "%{buildroot}"

%files
%license /usr/share/licenses/%{name}
/usr/bin/%{name}
/usr/lib/%{name}
/usr/share/man/man1/%{name}.1.gz
/usr/share/bash-completion/completions/%{name}
/usr/share/fish/vendor_completions.d/%{name}.fish
/usr/share/zsh/site-functions/_%{name}
