package io.github.deeprl4fl.agent.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PathGuardTest extends RaisedFence {
    @Test
    void reading_and_work_in_the_jvms_own_folder_make_no_copy() throws IOException {
        Path source = original("Cart.java");

        write(own.resolve("scratch"), "own");

        assertThat(PathGuard.open(source, Set.of(StandardOpenOption.READ))).isSameAs(source);
        assertThat(own.resolve("scratch")).hasContent("own");
        assertThat(Fence.files.hasCopies()).isFalse();
    }

    @Test
    void every_name_of_a_file_leads_to_its_one_copy() throws IOException {
        Path file = original("data/prices");
        Path folderLink = Files.createSymbolicLink(project.resolve("latest"), Path.of("data"));
        Path fromOwnFolder = Files.createSymbolicLink(own.resolve("link"), file);
        List<Path> names = List.of(
                folderLink.resolve("prices"),
                fromOwnFolder,
                own.resolve("../project/data/./prices"),
                Path.of("").toRealPath().relativize(file));

        for (Path name : names) {
            write(name, name.toString());

            assertThat(read(file)).isEqualTo(name.toString());
            assertThat(read(name)).isEqualTo(name.toString());
            assertThat(file).hasContent("original");
        }
    }

    @Test
    void two_dots_after_a_link_lead_to_the_parent_of_its_target() throws IOException {
        Path beside = original("data/beside");
        Path link = Files.createSymbolicLink(
                own.resolve("link"), original("data/deep/file").getParent());

        write(link.resolve("../beside"), "new");

        assertThat(read(beside)).isEqualTo("new");
        assertThat(beside).hasContent("original");
    }

    @Test
    void deleting_a_link_leaves_its_target() throws IOException {
        Path file = original("prices");
        Path link = Files.createSymbolicLink(project.resolve("latest"), file);

        delete(link);

        assertThat(list(project)).containsExactly("prices");
        assertThat(link).isSymbolicLink();
    }

    @Test
    void a_loop_of_links_fails_like_any_bad_path() throws IOException {
        Path loop = Files.createSymbolicLink(project.resolve("loop"), Path.of("loop"));

        assertThatThrownBy(() -> write(loop, "new")).isInstanceOf(FileSystemException.class);
    }

    @Test
    void a_file_that_is_read_and_deleted_on_closing_goes_only_from_this_jvms_view() throws IOException {
        Path file = original("upload");
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);

        Files.newByteChannel(PathGuard.open(file, options), options).close();

        assertThat(list(project)).isEmpty();
        assertThat(file).hasContent("original");
    }

    @Test
    void a_view_of_attributes_makes_a_copy_only_when_it_sets_one() throws IOException {
        Path file = original("prices");
        FileTime before = Files.getLastModifiedTime(file);
        FileTime set = FileTime.fromMillis(1000);
        BasicFileAttributeView view =
                (BasicFileAttributeView) PathGuard.view(file, BasicFileAttributeView.class, new LinkOption[0]);

        assertThat(view.readAttributes().lastModifiedTime()).isEqualTo(before);
        assertThat(Fence.files.hasCopies()).isFalse();

        view.setTimes(set, null, null);
        assertThat(view.readAttributes().lastModifiedTime()).isEqualTo(set);
        assertThat(Files.getLastModifiedTime(file)).isEqualTo(before);
    }

    @Test
    void the_code_is_shown_the_originals_name_for_a_copy() throws IOException {
        Path folder = project.resolve("new folder");
        Path copy = Files.createDirectory(PathGuard.create(folder));

        assertThat(folder).doesNotExist();
        assertThat(PathGuard.shown(copy.toRealPath())).isEqualTo(folder);
        assertThat(PathGuard.shownUri(copy.toUri())).hasToString(project.toUri() + "new%20folder/");
    }
}
