package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.config.ConfigFile;
import org.sojourn.jobs.files.Storage;
import org.sojourn.model.internal.geography.Boundaries;

class PersonIndexTest {
    @Test
    void idsWithTheSameHashStayApart(@TempDir Path folder) throws IOException {
        // The hash chains the words, so a second word can cancel the difference between two first words.
        long[] number = event(0, 77);
        long[] shortText = event(8, 77);
        long[] longText = event(16, 1, Packed.hashOfId(event(8, 1), 0) ^ 77);
        long[] otherText = event(16, 2, Packed.hashOfId(event(8, 2), 0) ^ 77);
        List<long[]> records = List.of(longText, number, shortText, otherText);
        assertThat(records).map(record -> Packed.hashOfId(record, 0)).containsOnly(Packed.hashOfId(number, 0));
        Path file = Sojourn.write(folder, "run.yaml", "{states: [alive], input: {rates: rates.csv}}");
        PersonIndex index = new PersonIndex(new Codebook(
                ConfigFile.load(new Storage(), file.toString(), List.of()), Boundaries.NONE, List.of(), List.of()));

        Stream.concat(records.stream(), records.stream())
                .forEach(record -> index.add(Parcel.Block.of(0, record, record.length)));
        index.arrange();

        assertThat(Stream.of(0, 1, 2, 3, 4).map(index::firstRecord)).containsExactly(0, 2, 4, 6, 8);
        assertThat(index.personCount()).isEqualTo(4);
    }

    private static long[] event(int idBytes, long... id) {
        long[] words = new long[id.length + 2];
        words[0] = Packed.header(Packed.EVENT, 1, idBytes, words.length, 0);
        System.arraycopy(id, 0, words, 1, id.length);
        return words;
    }
}
