import { expect, test } from "bun:test";
import { withoutPasswords } from "../../src/formats/passwords.ts";

test.each([
  ["smb://ann:hunter2@nas.example/media", "smb://ann@nas.example/media"],
  ["smb://WORK;ann:hunter2@nas/", "smb://WORK;ann@nas/"],
  [
    "https://ann@mail.example:hun@ter:2@dav.example:8443/a@b",
    "https://ann@mail.example@dav.example:8443/a@b",
  ],
  ["ftp://ann:hun/te#r?2@nas/x", "ftp://ann@nas/x"],
  ["ftp://ann:1234@[::1]:21/", "ftp://ann@[::1]:21/"],
  ["ssh ann:hunter2@nas", "ssh ann@nas"],
  ["curl -s ann:hunter2@nas/x", "curl -s ann@nas/x"],
  ["redis://:hunter2@db", "redis://@db"],
  ["Opening a://b:c@d and e://f:g@h failed", "Opening a://b@d and e://f@h failed"],
  ['{"Search":"sftp://ann:hunt"}', '{"Search":"sftp://ann"}'],
  ["https://s.example/?q=smb%3A%2F%2Fann%3Ahunter2%40nas", "https://s.example/?q=smb%3A%2F%2Fann%40nas"],
  ["https://nas/in?user=ann&Password=hunter2&x=1", "https://nas/in?user=ann&Password=&x=1"],
])("%s loses its password", (text, clean) => {
  expect(withoutPasswords(text)).toBe(clean);
  expect(withoutPasswords(clean)).toBe(clean);
});

test.each([
  "sftp://ann@nas:2222/home",
  "https://social.example:8443/@ann",
  "https://maps.example/place:x/@52.1,4.3",
  "http://[fe80::a]:8080/@ann",
  "http://localhost:3000",
  "cannot reach http://localhost:3000: refused, ask ann@example.com",
  '{"a":"http://nas:80","b":"ann@example.com"}',
  "docker pull image:tag@sha256:1f",
  "mailto:ann@example.com",
  "file:///home/ann/a:b@c",
  "spotify://track:4uLU",
  "https://example.com/?compass=north",
])("%s stays as it is", (text) => {
  expect(withoutPasswords(text)).toBe(text);
});
