/**
 * Algorithm 1 of Zhuang (arXiv 2508.14407) on whitened float32 points. {@code VertexClassifier} is
 * its outer loop and {@code Enclosure} its inner one; the other classes speed them up.
 */
@NullMarked
package dev.hyperhull.search.enclose;

import org.jspecify.annotations.NullMarked;
