package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.solver.DualBasisActiveSet;

/**
 * The members of an active set as candidates and rays. Its ids are the slots of the reference set,
 * and the rays are numbered after those.
 */
record ActiveSupport(DualBasisActiveSet active, ReferenceSet reference, Candidates candidates) {
  /** Lists positions, the heaviest first, and {@code ~i} for ray i. Returns how many. */
  int list(int[] members) {
    int heaviest = 0;
    double most = 0;
    for (int i = 0; i < active.size(); i++) {
      int ray = active.id(i) - reference.capacity();
      members[i] = ray < 0 ? reference.position(active.id(i)) : ~ray;
      if (ray < 0 && active.weight(i) > most) {
        most = active.weight(i);
        heaviest = i;
      }
    }
    int first = members[heaviest];
    members[heaviest] = members[0];
    members[0] = first;
    return most > 0 ? active.size() : 0;
  }

  /** How far the members' own rounding can move their blend. */
  double error() {
    int dimension = candidates.dimension();
    double errors = 0;
    for (int i = 0; i < active.size(); i++) {
      errors +=
          active.weight(i)
              * (isPoint(i)
                  ? EnclosureBounds.memberError(dimension, norm(i))
                  : EnclosureBounds.rayError(dimension, candidates.frame().error()));
    }
    return errors;
  }

  /** The greatest norm of a member; infinite unless they are a full simplex of points. */
  double greatestCorner() {
    boolean full = active.size() > candidates.dimension();
    double greatest = 0;
    for (int i = 0; full && i < active.size(); i++) {
      full = isPoint(i);
      greatest = full ? Math.max(greatest, norm(i)) : 0;
    }
    return full ? greatest : Double.POSITIVE_INFINITY;
  }

  private boolean isPoint(int member) {
    return active.id(member) < reference.capacity();
  }

  private double norm(int member) {
    return candidates.norm(reference.position(active.id(member)));
  }
}
