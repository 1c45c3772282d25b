/** Formulas to start from, for the unit square and times from 0 to 1. */
export const FORMULAS = [
  { label: 'A spot that travels', value: '300 + 2000*exp(-((x - t)^2 + (y - 0.5)^2)/0.05)' },
  { label: 'One map times one curve', value: '600*(2*x)*(1 + 0.8*sin(2*pi*t))' },
  { label: 'A map plus a curve', value: '2500*(x^4 + t^4)' },
  {
    label: 'A brief, small outbreak',
    value: '600 + 25*dnorm(x, 0.7, 0.03)*dnorm(y, 0.3, 0.03)*dnorm(t, 0.55, 0.02)',
  },
  { label: 'A district that opens', value: '500 + 2500*(x > 0.6 & y > 0.6 & t > 0.5)' },
  { label: 'A spreading ring', value: '100 + 2500*exp(-(sqrt((x - 0.5)^2 + (y - 0.5)^2) - t/2)^2/0.005)' },
];
