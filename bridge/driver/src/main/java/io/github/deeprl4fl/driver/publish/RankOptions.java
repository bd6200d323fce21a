package io.github.deeprl4fl.driver.publish;

import io.github.deeprl4fl.driver.Options;
import io.github.deeprl4fl.driver.UserError;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Where the model runs, and which one.
 *
 * @param model null for the shipped one
 * @param libtorch null for the bundled one
 */
public record RankOptions(String device, Path model, Path libtorch) {
    public static final String AUTO = "auto";
    public static final String CPU = "cpu";
    public static final String CUDA = "cuda";
    private static final List<String> DEVICES = List.of(AUTO, CPU, CUDA);

    /** Takes the options as typed, null where the user set none. */
    public static RankOptions parse(String device, String model, String libtorch) {
        String chosen = device == null ? AUTO : device.strip().toLowerCase(Locale.ROOT);
        if (!DEVICES.contains(chosen)) {
            throw new Options.Misuse("The device \"" + device + "\" is unknown. Use auto, cpu or cuda.");
        }
        return new RankOptions(chosen, model == null ? null : modelFile(model), libtorchFolder(libtorch));
    }

    private static Path libtorchFolder(String name) {
        if (name == null || name.isBlank()) {
            return null;
        }
        File folder = new File(name).getAbsoluteFile();
        if (!folder.isDirectory()) {
            throw new UserError("The libtorch " + folder + " is not a folder. Name the one that holds its lib folder.");
        }
        return folder.toPath().normalize();
    }

    private static Path modelFile(String name) {
        String remedy =
                " Name a file that \"deeprl4fl train\" wrote, or leave the option out to use the shipped model.";
        try {
            Path file = Path.of(name).toAbsolutePath();
            if (!Files.isRegularFile(file)) {
                throw new UserError("The model " + file + " is not a file." + remedy);
            }
            return file;
        } catch (InvalidPathException e) {
            throw new UserError("The model \"" + name + "\" is not a path." + remedy, e);
        }
    }
}
