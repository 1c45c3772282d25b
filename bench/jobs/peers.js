// The two tests of the foot-and-mouth data that the papers report, beside SepTest.
import { besideR, DATA, dataSet, inSeconds, NO_DATA, timeAndMemory, timeCommand, timeR } from '../measure.js';

const ENVELOPE = [
  '--method',
  'envelope',
  '--null',
  'pure',
  '--replicates',
  2499,
  '--grid',
  '50,50,10',
  '--support',
  'window',
];
const RULES = ['--bandwidth-space', 'diggle', '--bandwidth-time', 'sj'];
const READ_FMD =
  'X <- as.matrix(read.csv(data("fmd.csv"))); W <- as.matrix(read.csv(data("fmd-window.csv")))';

const septestEnvelope = ({ space, time }) =>
  `SepTest::global.envelope.test(X, "pure_per", nsim = 2499, n.grid = c(50, 50, 10), s.region = W, t.region = c(0, 200), eps = ${space}, del = ${time}, tests = "S.test")`;

/** What a careful R user would write: kernel tables, one BLAS product, and GET. */
const tunedEnvelope = ({ space, time }) => `
  window <- spatstat.geom::owin(poly = W); n <- nrow(X); centres <- function(r, k) r[1] + (1:k - 0.5) * diff(r) / k
  pixels <- expand.grid(x = centres(window$xrange, 50), y = centres(window$yrange, 50))
  pixels <- pixels[spatstat.geom::inside.owin(pixels$x, pixels$y, window), ]
  events <- spatstat.geom::ppp(X[, 1], X[, 2], window = window, check = FALSE)
  mass <- spatstat.explore::second.moment.calc(events, ${space}, what = "edge")[events, drop = FALSE]; mass[is.na(mass)] <- 0.5
  A <- t(dnorm(outer(X[, 1], pixels$x, "-"), sd = ${space}) * dnorm(outer(X[, 2], pixels$y, "-"), sd = ${space}) / mass)
  G <- dnorm(outer(X[, 3], centres(c(0, 200), 10), "-"), sd = ${time}) / (pnorm(200, X[, 3], ${time}) - pnorm(0, X[, 3], ${time}))
  A <- A / rowSums(A); G <- t(t(G) / colMeans(G))
  S <- A %*% do.call(cbind, c(list(G), replicate(2499, G[sample(n), ], simplify = FALSE))); dim(S) <- c(nrow(A) * 10, 2500)
  GET::global_envelope_test(GET::create_curve_set(list(r = seq_len(nrow(S)), obs = S[, 1], sim_m = S[, -1])), type = "erl")`;

export default async function peerJobs() {
  if (!DATA) return [{ job: 'Envelope and HSIC: fmd', ...NO_DATA }];
  const envelope = timeCommand(['test', ...dataSet('fmd'), ...ENVELOPE, ...RULES, '--json']);
  const hsic = timeCommand(['test', ...dataSet('fmd'), '--json']);
  const { bandwidth } = JSON.parse(envelope.stdout);
  const septest = timeR(['SepTest'], READ_FMD, septestEnvelope(bandwidth));
  const tuned = timeR(['GET', 'spatstat.explore'], READ_FMD, tunedEnvelope(bandwidth));
  const septestHsic = timeR(
    ['SepTest'],
    READ_FMD,
    'SepTest::dHS.test(X, "block_per", nblocks = 7, nperm = 1999)',
  );
  return [
    {
      job: 'Envelope: fmd, 2,499 pure, 50×50×10, Diggle and SJ, whole window',
      measured: timeAndMemory(envelope),
      note: `${besideR('SepTest', septest, envelope.seconds)}; ${besideR('tuned R', tuned, envelope.seconds)}`,
    },
    {
      job: 'HSIC: fmd, 7 blocks, 1,999',
      measured: inSeconds(hsic.seconds),
      note: besideR('SepTest', septestHsic, hsic.seconds),
    },
  ];
}
