/** Shell scripts for the ways in which a process plugin can go wrong. */
const ROW = '{"Append":{"id":0,"name":"flood","description":"a flood of rows"}}';

export const MISBEHAVIOURS = {
  "floods rows": `exec yes '${ROW}'`,
  "floods large rows": `exec yes "{\\"Append\\":{\\"id\\":0,\\"name\\":\\"$(seq -s ' ' 15000)\\"}}"`,
  "floods junk": "exec yes",
  "floods stderr": "exec yes >&2",
  "floods Clear": `exec yes '"Clear"'`,
  "writes an endless line": "exec cat /dev/zero",
  "never reads its input": "exec sleep 100",
  "closes stdout": "exec sleep 100 >&-",
  "ignores SIGTERM": "trap '' TERM; while :; do sleep 1; done",
  "leaves children": "sleep 100 & echo $! >> ~/pids",
  "dies in a loop": "exit 1",
};
