package io.github.deeprl4fl.driver.options;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.engine.Device;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Where the model runs, and which one.
 *
 * @param model null for the shipped one
 * @param libtorch null for the bundled one
 */
public record RankOptions(Device device, Path model, Path libtorch) {
    /** Takes the options as typed, null where the user set none. */
    public static RankOptions parse(String device, String model, String libtorch) {
        return new RankOptions(
                device == null ? Device.AUTO : device(device),
                model == null ? null : modelFile(model),
                libtorchFolder(libtorch));
    }

    private static Device device(String typed) {
        return Arrays.stream(Device.values())
                .filter(device -> device.name().equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElseThrow(() ->
                        new Options.Misuse("The device \"" + typed + "\" is unknown. Use auto, cpu, cuda or none."));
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
