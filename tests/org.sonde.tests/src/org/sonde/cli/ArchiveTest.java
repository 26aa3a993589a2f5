package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.rtl.Bench;

class ArchiveTest {
    @Test
    void diagnosesTheExampleWhereverItIsUnpacked(@TempDir Path folder) throws Exception {
        Path archive = Invocation.ROOT.resolve("releng/org.sonde.archive/target/sonde.zip");
        assumeTrue(Files.exists(archive), "the whole build makes the archive");
        Bench bench = new Bench(Files.createDirectory(folder.resolve("some where")));
        bench.run("unzip", "-q", archive.toString());
        bench.run("sh", "-c", "cd sonde && ./sonde diagnose examples/dct --what-if 120; test $? = 1");
        assertTrue(Files.readString(bench.folder().resolve("log"))
                .contains("Candidate fix at examples/dct/rtl/dct_column_pass.v:47"));
    }
}
