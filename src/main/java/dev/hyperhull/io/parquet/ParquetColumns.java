package dev.hyperhull.io.parquet;

import dev.hardwood.metadata.ColumnMetaData;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.hardwood.schema.SchemaNode;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.StoredIndex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What the columns of a Parquet file hold. They are its top-level ones, and after those the members
 * of structs that the user names. With no other numbers, all members that hold numbers follow.
 */
final class ParquetColumns {
  /**
   * One column.
   *
   * @param stored its name for the decoder
   * @param leaves the stored columns under it
   */
  record Column(String name, String stored, Schema.Kind kind, List<ColumnSchema> leaves) {}

  final List<Column> columns = new ArrayList<>();

  /** The members that hold numbers and are no columns. */
  final List<String> unused = new ArrayList<>();

  private final ParquetFileReader file;
  private final Map<List<String>, List<ColumnSchema>> leavesByPath = new LinkedHashMap<>();

  /** Takes the file's metadata, and the list in which the user has named columns. */
  ParquetColumns(ParquetFileReader file, Map<String, String> metadata, String named) {
    this.file = file;
    for (ColumnSchema leaf : file.getFileSchema().getColumns()) {
      List<String> path = leaf.fieldPath().elements();
      for (int depth = 1; depth <= path.size(); depth++) {
        leavesByPath.computeIfAbsent(path.subList(0, depth), _ -> new ArrayList<>()).add(leaf);
      }
    }
    Predicate<String> isLabel = StoredIndex.of(metadata);
    List<Column> members = new ArrayList<>();
    for (SchemaNode field : file.getFileSchema().getRootNode().children()) {
      Column column = column(field, List.of(field.name()), members);
      columns.add(
          isLabel.test(column.name)
              ? new Column(column.name, column.stored, Schema.Kind.INDEX, column.leaves)
              : column);
    }
    boolean noNumbers = columns.stream().noneMatch(ParquetColumns::holdsNumbers);
    var names = columns.stream().map(Column::name).collect(Collectors.toSet());
    for (Column member : members) {
      if (holdsNumbers(member) && !names.contains(member.name)) {
        if (noNumbers || named.contains(member.name)) {
          columns.add(member);
        } else {
          unused.add(member.name);
        }
      }
    }
  }

  private static boolean holdsNumbers(Column column) {
    return column.kind == Schema.Kind.NUMBERS || column.kind == Schema.Kind.VECTORS;
  }

  /** The column for a field; if that is a struct, it lists the members too. */
  private Column column(SchemaNode field, List<String> path, List<Column> members) {
    List<ColumnSchema> leaves = leavesByPath.getOrDefault(path, List.of());
    Schema.Kind kind = kind(field, leaves);
    if (kind == Schema.Kind.TEXT
        && field instanceof SchemaNode.GroupNode group
        && group.isStruct()
        && group.maxRepetitionLevel() == 0) {
      for (SchemaNode child : group.children()) {
        List<String> deeper = new ArrayList<>(path);
        deeper.add(child.name());
        members.add(column(child, deeper, members));
      }
    }
    String stored = String.join(".", path);
    return new Column(stored.replace(MappedFile.DOT, '.'), stored, kind, leaves);
  }

  Schema schema() {
    return new Schema(
        columns.stream().map(Column::name).toList(),
        columns.stream().map(Column::kind).toList(),
        true,
        ',');
  }

  /** Whether the statistics say that a column has nothing but nulls. */
  boolean isEmpty(int column) {
    List<ColumnSchema> leaves = columns.get(column).leaves;
    return leaves.size() == 1
        && file.getFileMetaData().rowGroups().stream()
            .map(group -> group.columns().get(leaves.getFirst().columnIndex()).metaData())
            .allMatch(ParquetColumns::isEmpty);
  }

  private static boolean isEmpty(ColumnMetaData chunk) {
    Long nulls = chunk.statistics() == null ? null : chunk.statistics().nullCount();
    return chunk.numValues() == 0 || (nulls != null && nulls == chunk.numValues());
  }

  private static Schema.Kind kind(SchemaNode field, List<ColumnSchema> leaves) {
    if (leaves.isEmpty()) {
      return Schema.Kind.TEXT;
    }
    ColumnSchema last = leaves.getLast();
    if (field instanceof SchemaNode.PrimitiveNode && last.maxRepetitionLevel() == 0) {
      return codec(last).isNumber() ? Schema.Kind.NUMBERS : Schema.Kind.TEXT;
    }
    boolean list =
        !(field instanceof SchemaNode.GroupNode group)
            || (group.isList() && group.getListElement() instanceof SchemaNode.PrimitiveNode);
    boolean vector =
        field instanceof SchemaNode.GroupNode group
            && leaves.size() == SparkVectorCursor.MEMBERS.size()
            && group.children().stream()
                .map(SchemaNode::name)
                .toList()
                .equals(SparkVectorCursor.MEMBERS);
    return (list || vector)
            && last.maxRepetitionLevel() == 1
            && leaves.stream()
                .allMatch(leaf -> vector ? codec(leaf).packs() : codec(leaf).isNumber())
        ? Schema.Kind.VECTORS
        : Schema.Kind.TEXT;
  }

  static NumberCodec codec(ColumnSchema leaf) {
    return new NumberCodec(leaf.type(), leaf.logicalType());
  }
}
