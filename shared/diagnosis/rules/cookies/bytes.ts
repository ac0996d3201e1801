export const bytes = (count: number): string => `${count.toLocaleString('en-US')} bytes`;
