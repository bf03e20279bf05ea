package dev.hyperhull.polytope.low;

import dev.hyperhull.cloud.BoundingBox;
import java.util.function.IntConsumer;

/**
 * A convex solid in space, as a closed mesh of triangles. Neighbouring ones may lie in one plane.
 */
public final class Polytope implements Boundary {
  private final PackedPoints vertices;

  /** As {@link Mesh} lays it out, with no free slots. */
  final int[] mesh;

  /** By vertex, one edge that starts from it. */
  final int[] spokes;

  /** A tetrahedron of the points, whose centre is strictly inside. */
  final Simplex simplex;

  /** The bounds of the vertices. */
  final BoundingBox box;

  Polytope(PackedPoints vertices, int[] mesh, int[] spokes, Simplex simplex, BoundingBox box) {
    this.box = box;
    this.vertices = vertices;
    this.mesh = mesh;
    this.spokes = spokes;
    this.simplex = simplex;
  }

  @Override
  public PackedPoints vertices() {
    return vertices;
  }

  @Override
  public int facets() {
    return mesh.length / Mesh.STRIDE;
  }

  @Override
  public int corner(int facet, int corner) {
    return mesh[Mesh.STRIDE * facet + corner];
  }

  @Override
  public int across(int facet, int corner) {
    return Mesh.facet(Mesh.twin(mesh, Mesh.next(Mesh.edge(facet, corner))));
  }

  @Override
  public void forNeighbours(int vertex, IntConsumer action) {
    int edge = spokes[vertex];
    do {
      action.accept(Mesh.origin(mesh, Mesh.next(edge)));
      edge = Mesh.around(mesh, edge);
    } while (edge != spokes[vertex]);
  }
}
