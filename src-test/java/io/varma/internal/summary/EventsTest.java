package io.varma.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class EventsTest {
  @Test
  void theStoredFormIsEachKindsCountAndLowestReplicates() throws IOException {
    Events events = new Events(2);
    events.add(1, 300);
    events.add(1, 5);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder encoder = new Encoder(bytes);
    events.writeTo(encoder);
    encoder.flush();
    assertThat(bytes.toByteArray()).containsExactly(0, 2, 5, 0x80 + 300 % 128, 300 / 128);
  }
}
