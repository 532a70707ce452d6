// Hues are those of Okabe and Ito, and each scale is of one hue, so all stay distinct in colour blindness.

export const colours = {
  ink: '#1f2933',
  muted: '#66727f',
  rule: '#c9cfd6',
  blue: '#0072b2',
  sky: '#56b4e9',
  green: '#009e73',
  orange: '#e69f00',
  vermilion: '#d55e00',
  purple: '#cc79a7',
  plum: '#a3357c',
  masonry: '#dcd7cf',
  backing: '#ebe8e2',
  joint: '#7d766c',
  fill: '#f8f3e6',
  fillEdge: '#d9cfb8',
  surfacing: '#8a939c',
  ground: '#b9bec4',
} as const;

export const scales = {
  strain: ['#f3e8c9', '#edd7a4', '#e3bd7c', '#d19b57', '#b3733a', '#824724'],
  stress: ['#eff6fc', '#d0e2f2', '#a6cee6', '#6baed6', '#3b8bc2', '#1764ab'],
} as const;

export const fontFamily = "'Helvetica Neue', 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif";
