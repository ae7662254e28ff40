// How the benchmark prints its figures. Times are in milliseconds until then.

export type Row = (label: string, figures: string) => void;

export interface Run {
  readonly time: number;
  readonly megabytes: number;
}

export const row: Row = (label, figures) => console.log(`  ${label.padEnd(50)} ${figures}`);

export const ms = (time: number) => `${time.toFixed(1)} ms`;
export const seconds = (time: number) => `${(time / 1000).toFixed(2)} s`;
export const megabytes = (size: number) => `${size.toFixed(0)} MB`;

export const beside = (ours: number, peers: number, format = ms) =>
  `${format(ours)}; the peer ${format(peers)}; ${(peers / ours).toFixed(1)}×`;

export function growth(small: Run, large: Run): string {
  const grows = (key: keyof Run, format: (figure: number) => string) =>
    `${format(small[key])} to ${format(large[key])} (${(large[key] / small[key]).toFixed(1)}×)`;
  return `${grows("time", small.time < 200 && large.time < 2000 ? ms : seconds)}; ${grows("megabytes", megabytes)}`;
}
