/** Keyed by how the text cites them. */
const REFERENCES = {
  'Diggle 1985':
    'Diggle, P. J. (1985). A kernel method for smoothing point process data. Applied Statistics 34, 138–147.',
  'Ghorbani et al. 2021':
    'Ghorbani, M., Vafaei, N., Dvořák, J. and Myllymäki, M. (2021). Testing the first-order separability hypothesis for spatio-temporal point patterns. Computational Statistics & Data Analysis 161, 107245.',
  'Ghorbani et al. 2025':
    'Ghorbani, M., Vafaei, N. and Myllymäki, M. (2025). A kernel-based test for the first-order separability of spatio-temporal point processes. TEST.',
  'Gretton et al. 2007':
    'Gretton, A., Fukumizu, K., Teo, C. H., Song, L., Schölkopf, B. and Smola, A. J. (2007). A kernel statistical test of independence. Advances in Neural Information Processing Systems 20, 585–592.',
  'Knox 1964': 'Knox, E. G. (1964). The detection of space-time interactions. Applied Statistics 13, 25–30.',
  'Kulldorff et al. 2005':
    'Kulldorff, M., Heffernan, R., Hartman, J., Assunção, R. and Mostashari, F. (2005). A space–time permutation scan statistic for disease outbreak detection. PLoS Medicine 2, e59.',
  'Myllymäki et al. 2017':
    'Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global envelope tests for spatial processes. Journal of the Royal Statistical Society, Series B 79, 381–404.',
  'Schoenberg 2004':
    'Schoenberg, F. P. (2004). Testing separability in spatial-temporal marked point processes. Biometrics 60, 471–481.',
  'Sheather and Jones 1991':
    'Sheather, S. J. and Jones, M. C. (1991). A reliable data-based bandwidth selection method for kernel density estimation. Journal of the Royal Statistical Society, Series B 53, 683–690.',
  'Walther 2010':
    'Walther, G. (2010). Optimal and fast detection of spatial clusters with scan statistics. Annals of Statistics 38, 1010–1033.',
};

/** The references that a text cites. */
export function citedIn(text: string): string[] {
  return Object.entries(REFERENCES).flatMap(([citation, reference]) =>
    text.includes(citation) ? [reference] : [],
  );
}
