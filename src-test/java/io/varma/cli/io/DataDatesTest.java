package io.varma.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataDatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1959Q3|1959Q4|1960Q1",
        "1959-Q3|1959-Q4|1960-Q1",
        "Q3 1959|Q4 1959|Q1 1960",
        "1959:3|1959:4|1960:1",
        "1959m11|1959m12|1960m1",
        "1959-11|1959-12|1960-01",
        "Nov-99|Dec-99|Jan-00",
        "November 1959|December 1959|January 1960",
        "01nov1959|01dec1959|01jan1960",
        "12/30/1959|12/31/1959|1/1/1960",
        "30/01/60|31/01/60|01/02/60",
        "10.01.1960|11.01.1960|01.02.1960",
        "1960-01-01T09:30:00Z|1960-01-01T09:30:05Z|1960-01-01T10:00:00Z",
        "1/2/1960 11:00 AM|1/2/1960 12:00 PM|1/2/1960 1:00 PM",
        "2020-W52|2020-W53|2021-W01",
        "1959|1960|1961",
        "1959.5|1959.75|1960",
        "19591101|19591201|19600101"
      })
  void datesLabelTheRowsInEitherDirection(String dates) {
    List<String> labels = List.of(dates.split("\\|"));
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      rows.add(labels.get(i) + "," + (i * i + 0.5));
    }
    Reading forwards = Reading.of("date,y\n" + String.join("\n", rows), "y");
    assertThat(forwards.series().labels()).isEqualTo(labels);
    assertThat(forwards.values()).containsExactly(0.5, 1.5, 4.5);
    assertThat(forwards.warnings()).isEmpty();

    Collections.reverse(rows);
    Reading backwards = Reading.of("date,y\n" + String.join("\n", rows), "y");
    assertThat(backwards.series()).isEqualTo(forwards.series());
    assertThat(backwards.warning()).contains("run backwards", "reverse");
  }

  @Test
  void aYearAndItsPartMakeOneLabel() {
    assertThat(Reading.of("year,quarter,y\n1959,4,1.5\n1960,1,2.5").series().labels())
        .containsExactly("1959Q4", "1960Q1");
    assertThat(Reading.of("Year,Month,y\n1959,Dec,1.5\n1960,Jan,2.5").series().labels())
        .containsExactly("1959 Dec", "1960 Jan");
  }

  @Test
  void disorderIsReportedAndLeftAlone() {
    Reading read = Reading.of("d,y\n1959Q1,1\n1959Q3,2\n1959Q2,3\n1959Q4,4");
    assertThat(read.values()).containsExactly(1, 2, 3, 4);
    assertThat(read.warning()).contains("row 3", "'1959Q2' follows '1959Q3'");
    assertThat(Reading.of("d,y\n1959Q1,1\n1959Q1,2\n1959Q2,3").warning())
        .contains("repeat", "row 2");
  }

  @Test
  void anAbsentPeriodIsReportedButAWeekendIsNot() {
    String quarters = "d,y\n1959Q1,1\n1959Q2,2\n1959Q3,1\n1960Q1,2\n1960Q2,3\n1960Q3,5";
    assertThat(Reading.of(quarters).warning())
        .contains("skip a period", "'1960Q1' follows '1959Q3'");
    String days = "d,y\n2020-01-02,1\n2020-01-03,2\n2020-01-06,1\n2020-01-07,2\n2020-01-08,3";
    assertThat(Reading.of(days).warnings()).isEmpty();
  }

  @Test
  void aNameAloneDoesNotMakeASeriesAnIndex() {
    Reading read = Reading.of("index,t,time,m\n100,1,3,1\n101.5,4,2,2\n104,9,5,3");
    assertThat(read.series().names()).containsExactly("index", "t", "time", "m");
    assertThat(Reading.of("year,y\n1959,1\n1960,3", "year").values()).containsExactly(1959, 1960);
  }
}
