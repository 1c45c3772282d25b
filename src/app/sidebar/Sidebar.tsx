/** Explore's settings, as `<Disclosure section>` panels. */
export default function Sidebar() {
  return null;
}
