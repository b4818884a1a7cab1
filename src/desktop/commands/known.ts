/** What is known of well-known programs: which run another, and which need a terminal. */
import { basename } from "node:path";
import { stagesOf } from "./stages.ts";

export type Way = "terminal" | "background";

export function setOf(...lists: string[]): Set<string> {
  return new Set(lists.join(" ").split(" "));
}

/** These run the rest of the line as another user. The first ones ask for the password on a terminal. */
const ASK_ON_TERMINAL = "sudo sudo-rs doas run0 su";
export const AS_ANOTHER_USER = setOf(ASK_ON_TERMINAL, "pkexec kdesu kdesudo gksu gksudo lxsudo lxqt-sudo");
const WRAPPERS = setOf(
  ...AS_ANOTHER_USER,
  "env exec command nohup setsid time timeout watch xargs busybox flock stdbuf",
  "nice ionice chrt taskset systemd-run systemd-inhibit",
);

const NEED_TERMINAL = setOf(
  ASK_ON_TERMINAL,
  "passwd chsh sudoedit visudo crontab ssh-add ssh-keygen ssh-copy-id",
  // Shells, and what else waits for lines.
  "sh bash dash zsh fish csh tcsh ksh nu pwsh tmux screen zellij byobu mosh ssh sftp ftp telnet",
  "ipython irb ghci gdb bc dc qalc sqlite3 psql mysql mariadb redis-cli",
  // Full-screen programs.
  "vi vim nvim view vimdiff vimtutor nano pico micro hx joe ed less more most man info tldr watch",
  "top htop btop atop bpytop gtop nvtop iotop iftop powertop glances nethogs nmon ncdu cfdisk",
  "mc ranger nnn lf vifm yazi tig lazygit lazydocker k9s alsamixer pulsemixer nmtui cmus ncmpcpp mocp cava",
  "mutt neomutt aerc alpine irssi weechat newsboat lynx w3m links elinks cmatrix",
  // Programs that are run for what they print.
  "ls ll tree cat bat head tail grep rg wc diff file stat find fd locate which whereis whoami who id pwd printenv yes",
  "df du free ps pstree pgrep pidof uptime uname hostname date cal dmesg journalctl sensors inxi neofetch fastfetch",
  "lsblk lscpu lsusb lspci lsmod lsof lsb_release blkid nvidia-smi glxinfo xprop xev xwininfo",
  "ip ifconfig iwconfig ss netstat ping traceroute tracepath mtr dig host nslookup whois nmap curl wget speedtest",
  // Programs that report as they work, and may ask.
  "apt apt-get apt-cache aptitude dpkg dnf yum rpm zypper pacman yay paru apk emerge brew",
  "git make cargo npm pip pip3 rsync scp yt-dlp youtube-dl ffmpeg",
);
/** Given no script or subcommand, these wait for lines. */
const NEED_TERMINAL_ALONE = setOf(
  "python python2 python3 node deno perl ruby lua php R julia bluetoothctl iwctl",
);

/** The names that a stage may run. A wrapper's options are not known, so any word after it may be one. */
export function programsOf(words: string[]): string[] {
  const names = words.map((word) => basename(word));
  return WRAPPERS.has(names[0] ?? "") ? names : names.slice(0, 1);
}

export function usualWay(command: string): Way {
  const needsTerminal = (words: string[]): boolean =>
    programsOf(words).some(
      (name) => NEED_TERMINAL.has(name) || (words.length === 1 && NEED_TERMINAL_ALONE.has(name)),
    );
  return stagesOf(command).some(needsTerminal) ? "terminal" : "background";
}
