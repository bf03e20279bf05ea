package dev.hyperhull.io.parquet;

import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.hardwood.schema.SchemaNode;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.StoredIndex;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What the top-level columns of a Parquet file hold. */
final class ParquetColumns {
  private ParquetColumns() {}

  static Schema schema(ParquetFileReader file, Map<String, List<ColumnSchema>> leaves) {
    List<SchemaNode> fields = file.getFileSchema().getRootNode().children();
    Map<String, String> metadata =
        Objects.requireNonNullElse(file.getFileMetaData().keyValueMetadata(), Map.of());
    Predicate<String> isIndex = StoredIndex.of(metadata);
    List<Schema.Kind> kinds =
        fields.stream()
            .map(
                field ->
                    isIndex.test(field.name())
                        ? Schema.Kind.INDEX
                        : kind(field, leaves.getOrDefault(field.name(), List.of())))
            .toList();
    return new Schema(fields.stream().map(SchemaNode::name).toList(), kinds, true, ',');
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
            && leaves.stream().allMatch(leaf -> codec(leaf).packs())
        ? Schema.Kind.VECTORS
        : Schema.Kind.TEXT;
  }

  static NumberCodec codec(ColumnSchema leaf) {
    return new NumberCodec(leaf.type(), leaf.logicalType());
  }

  /** By name of a top-level column, the stored columns under it. */
  static Map<String, List<ColumnSchema>> leaves(ParquetFileReader file) {
    return file.getFileSchema().getColumns().stream()
        .collect(Collectors.groupingBy(leaf -> leaf.fieldPath().topLevelName()));
  }
}
