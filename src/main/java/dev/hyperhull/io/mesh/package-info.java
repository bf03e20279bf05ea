/** Reads the vertices of meshes and point clouds. Faces, normals and colours are no coordinates. */
@NullMarked
package dev.hyperhull.io.mesh;

import org.jspecify.annotations.NullMarked;
