package dev.hyperhull.hull.live;

/**
 * The slots that one change takes away and adds.
 *
 * @param gone those that were live before it, and are no longer
 * @param fresh those that it has written, and that are still live
 */
record Edit(int[] gone, int[] fresh) {}
