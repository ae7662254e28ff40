// One list of nested records, in Litera and in CUE: written as a single comprehension, and split into functions and files.

const REGIONS = '["eu-west", "us-east", "ap-south"]';

const LITERA_RECORD = `{
  name: \`service-\${i}\`,
  replicas: 1 + i % 5,
  labels: {app: \`app-\${i % 100}\`, tier: i % 2 == 0 ? "web" : "worker", region: regions[1 + i % 3]},
  ports: [PORT for p in 1:3],
  limits: {cpu: \`\${100 * (1 + i % 8)}m\`, memory: 128 * (1 + i % 4)},
}`;
const LITERA_PORT = "{name: `port-${p}`, port: 8000 + p + i % 1000}";

const CUE_RECORD = `{
  name: "service-\\(i)"
  replicas: 1 + mod(i, 5)
  labels: {app: "app-\\(mod(i, 100))", tier: [if mod(i, 2) == 0 {"web"}, "worker"][0], region: _regions[mod(i, 3)]}
  ports: [for n in [1, 2, 3] {PORT}]
  limits: {cpu: "\\(100 * (1 + mod(i, 8)))m", memory: 128 * (1 + mod(i, 4))}
}`;
const cuePort = (number: string) => `name: "port-\\(${number})", port: 8000 + ${number} + mod(i, 1000)`;

/** CUE has no functions. Its usual stand-in is a definition with a field for each argument, and one for the result. */
export const services = (count: number): Record<string, string> => ({
  "inline.lit": `regions = ${REGIONS}\n[${LITERA_RECORD.replace("PORT", LITERA_PORT)} for i in 1:${count}]\n`,
  "library.lit": `regions = ${REGIONS}
port(i, p) = ${LITERA_PORT}
service(i) = ${LITERA_RECORD.replace("PORT", "port(i, p)")}
`,
  "main.lit": `import {service} from "./library.lit"\n[service(i) for i in 1:${count}]\n`,
  "inline.cue": `import "list"
_regions: ${REGIONS}
[for i in list.Range(1, ${count + 1}, 1) ${CUE_RECORD.replace("PORT", cuePort("n"))}]
`,
  "library.cue": `package services
_regions: ${REGIONS}
#Port: {i: int, p: int, out: {${cuePort("p")}}}
#Service: {
  i: int
  let I = i
  out: ${CUE_RECORD.replace("PORT", "(#Port & {i: I, p: n}).out")}
}
`,
  "main.cue": `package services\nimport "list"\nall: [for k in list.Range(1, ${count + 1}, 1) {(#Service & {i: k}).out}]\n`,
});
