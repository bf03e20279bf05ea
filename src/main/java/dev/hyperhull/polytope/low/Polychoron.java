package dev.hyperhull.polytope.low;

import dev.hyperhull.runtime.memory.RowLists;
import java.util.function.IntConsumer;

/**
 * A convex solid in four dimensions, as a closed mesh of tetrahedra. Neighbouring ones may lie in
 * one hyperplane. It keeps the other points that lie near its surface, each with its facet.
 */
public final class Polychoron implements Boundary {
  private final PackedPoints vertices;

  /** On those vertices, with no free slots. */
  final TetMesh mesh;

  /** The points that are no vertices, and were not proved deep. */
  final PackedPoints shallow;

  /** By shallow point, the facet whose corners and the centre it is a blend of. */
  final int[] shallowFacets;

  /** The ridges opposite vertex v, which make up its <i>link</i>, from {@code linkStarts[v]} on. */
  final int[] links;

  final int[] linkStarts;

  Polychoron(PackedPoints vertices, TetMesh mesh, PackedPoints shallow, int[] shallowFacets) {
    this.vertices = vertices;
    this.mesh = mesh;

    this.shallow = shallow;
    this.shallowFacets = shallowFacets;
    links = new int[4 * mesh.slots];
    linkStarts = new int[vertices.size() + 1];
    for (int ridge = 0; ridge < links.length; ridge++) {
      linkStarts[mesh.cells[TetMesh.slot(ridge)]]++;
    }
    for (int vertex = 1; vertex < linkStarts.length; vertex++) {
      linkStarts[vertex] += linkStarts[vertex - 1];
    }
    for (int ridge = links.length - 1; ridge >= 0; ridge--) {
      links[--linkStarts[mesh.cells[TetMesh.slot(ridge)]]] = ridge;
    }
  }

  @Override
  public PackedPoints vertices() {
    return vertices;
  }

  /** The rows of the vertices and of the shallow points, ascending. */
  public int[] rows() {
    int[] all = RowLists.concat(vertices.rows(), shallow.rows());
    return RowLists.sorted(RowLists.at(all, i -> all[i] != FrontierCaps.NO_ROW));
  }

  @Override
  public int facets() {
    return mesh.slots;
  }

  @Override
  public int corner(int facet, int corner) {
    return mesh.corner(facet, corner);
  }

  @Override
  public int across(int facet, int corner) {
    return mesh.across(facet, corner);
  }

  @Override
  public void forNeighbours(int vertex, IntConsumer action) {
    for (int i = linkStarts[vertex]; i < linkStarts[vertex + 1]; i++) {
      for (int j = 0; j < 3; j++) {
        action.accept(linkCorner(i, j));
      }
    }
  }

  /** One of the three corners of an entry of {@link #links}. */
  int linkCorner(int entry, int j) {
    return mesh.corner(links[entry] >> 2, TetMesh.OTHERS[3 * (links[entry] & 3) + j]);
  }
}
