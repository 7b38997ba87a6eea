package io.varma.cli.io;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.varma.model.TimeSeries;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The columns of a data file. */
public final class DataFile {
  private final Source source;
  private final List<List<String>> rows = new ArrayList<>();

  private DataFile(Source source) {
    this.source = source;
  }

  /** Reads a file. */
  public static DataFile read(Source source, Consumer<String> warn) {
    DataFile file = new DataFile(source);
    try (InputStream in = source.open(FileLimits.DATA_BYTES)) {
      for (CsvRecord row : CsvReader.builder().ofCsvRecord(Decoding.reader(in, source, warn))) {
        file.rows.add(row.getFields());
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    return file;
  }

  /** Returns whether the file names its columns. */
  public boolean hasHeader() {
    return true;
  }

  /** Returns whether a column has this name. */
  public boolean has(String name) {
    return rows.get(0).contains(name);
  }

  /** Returns the names of the numeric columns. */
  public List<String> numericNames() {
    List<String> names = new ArrayList<>();
    for (int j = 0; j < rows.get(0).size(); j++) {
      String cell = rows.get(1).get(j);
      if (Set.of("", "NA", "NaN").contains(cell) || !Double.isNaN(Numbers.plain(cell))) {
        names.add(rows.get(0).get(j));
      }
    }
    return names;
  }

  /** Returns the named columns, or every numeric one for an empty list. */
  public TimeSeries select(List<String> columns) {
    List<String> names = columns.isEmpty() ? numericNames() : columns;
    double[] values = new double[(rows.size() - 1) * names.size()];
    for (int i = 0; i < values.length; i++) {
      int column = rows.get(0).indexOf(nameOf(names.get(i % names.size())));
      values[i] = Numbers.plain(rows.get(1 + i / names.size()).get(column));
    }
    return TimeSeries.of(names, values);
  }

  String nameOf(String name) {
    if (!has(name)) {
      throw source.fault("there is no column named " + Wording.quote(name) + ".");
    }
    return name;
  }

  Source source() {
    return source;
  }
}
