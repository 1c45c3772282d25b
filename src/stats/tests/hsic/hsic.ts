// The Hilbert–Schmidt independence criterion of place and time (Gretton et al. 2007; Ghorbani et al. 2025,
// equations 4, 6 and 7):
//
//   HSIC = Σ_ij K_ij L_ij / n² − 2 Σ_i (Σ_j K_ij)(Σ_j L_ij) / n³ + (Σ_ij K_ij)(Σ_ij L_ij) / n⁴
//        = trace(KHLH) / n²,
//
// where K_ij = exp(−|u_i − u_j|² / 2ε²), L_ij = exp(−(t_i − t_j)² / 2δ²), and H = I − 11ᵀ/n centres.
// from-sums.ts computes the first form and low-rank.ts the second; plan.ts picks the quicker.
import type { Bandwidth } from '../../pattern';
import type { Workspace } from '../../simd/workspace';
import type { Statistic } from '../statistic';
import { planHsic } from './plan';

/** A `rough` statistic is right to three or four digits, and says so. */
export function hsic(bandwidth: Bandwidth, workspace: Workspace, rough = false): Statistic {
  return (pattern, model) => planHsic(pattern, bandwidth, model, workspace, rough);
}
