declare module "convert-layout/*" {
  export function fromEn(text: string): string;
  export function toEn(text: string): string;
}
