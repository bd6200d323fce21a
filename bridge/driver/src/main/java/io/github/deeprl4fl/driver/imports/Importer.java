package io.github.deeprl4fl.driver.imports;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.EngineException;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Makes a record of what other tools wrote. The native library reads it all, but for GZoltar's .ser files. */
public final class Importer {
    private static final Gson JSON = new Gson();

    private record SourceFolder(String folder, String encoding) {}

    private record Serialized(String name, String file, String folder, List<String> notes) {}

    private record EngineRequest(
            String command,
            List<String> inputs,
            List<SourceFolder> sources,
            List<SourceFolder> testSources,
            String root,
            String out,
            String scratch,
            List<Serialized> decoded) {}

    /** Either the summary of a record that was written, or files to decode before asking again. */
    private record EngineResponse(String text, List<Serialized> decode) {}

    /** @param summary what was read and what was missing */
    public record Imported(RunRecord record, String summary) {}

    private Importer() {}

    /**
     * Writes the record, and returns a summary of what was read and what was missing.
     *
     * @param folders folders, zip archives or single files
     * @param request gives the root, the sources and, for a .ser file, the classes
     * @throws UserError if nothing was written
     */
    public static String importRecord(List<Path> folders, Request request, Path recordFile) {
        Imported imported = read(folders, request, new Secrets(request, System.getenv()));
        try {
            RecordWriter.write(imported.record(), recordFile);
        } catch (IOException e) {
            throw new UserError(
                    "Cannot write " + recordFile + " (" + e + "). Check the permissions and the free space.", e);
        }
        return imported.summary();
    }

    /** The native library knows no secrets, so its record stays in an owner-only folder until it is masked. */
    public static Imported read(List<Path> folders, Request request, Secrets secrets) {
        try (TemporaryFolder scratch = TemporaryFolder.named("import")) {
            Path unmasked = scratch.path().resolve("imported.zip");
            List<Serialized> decoded = new ArrayList<>();
            EngineRequest asked = new EngineRequest(
                    "import",
                    folders.stream().map(Importer::absolute).toList(),
                    sourceFolders(request, module -> module.sources),
                    sourceFolders(request, module -> module.testSources),
                    absolute(Path.of(request.root)),
                    absolute(unmasked),
                    absolute(scratch.path()),
                    decoded);
            EngineResponse response = send(asked);
            if (response.decode() != null) {
                decoded.addAll(decode(response.decode(), request));
                response = send(asked);
            }
            return new Imported(
                    MaskedRecord.of(RecordReader.read(unmasked), secrets), secrets.maskName(response.text()));
        } catch (EngineException e) {
            String message =
                    e.isRefusal() ? e.getMessage() : "The import failed in the native library. " + e.getMessage();
            throw new UserError(secrets.mask(message), e);
        } catch (RecordException e) {
            throw new UserError(e.getMessage(), e);
        } catch (IOException e) {
            throw new UserError(
                    "The import could not read or write a file (" + e + "). Check the permissions and the free space.",
                    e);
        }
    }

    private static EngineResponse send(EngineRequest request) {
        return JSON.fromJson(Core.send(JSON.toJson(request)), EngineResponse.class);
    }

    private static List<Serialized> decode(List<Serialized> files, Request request) throws IOException {
        List<Serialized> decoded = new ArrayList<>();
        try (ProbeTables tables = new ProbeTables(request)) {
            for (Serialized each : files) {
                SerFile file = new SerFile(each.name(), Path.of(each.file()));
                List<String> notes = new TextReport(file, tables).writeTo(Path.of(each.folder()));
                decoded.add(new Serialized(each.name(), each.file(), each.folder(), notes));
            }
        }
        return decoded;
    }

    /** A build names its folders whether or not they exist. */
    private static List<SourceFolder> sourceFolders(Request request, Function<Module, List<String>> foldersOf) {
        return request.modules.stream()
                .flatMap(module -> foldersOf.apply(module).stream()
                        .map(Path::of)
                        .filter(Files::exists)
                        .map(folder -> new SourceFolder(absolute(folder), module.encoding)))
                .toList();
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().normalize().toString();
    }
}
