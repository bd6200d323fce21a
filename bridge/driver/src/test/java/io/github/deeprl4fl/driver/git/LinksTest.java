package io.github.deeprl4fl.driver.git;

import static io.github.deeprl4fl.driver.git.Clone.source;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.report.ci.Repository;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinksTest {
    private static final Map<String, String> OWN_GITLAB = Map.of("CI_SERVER_URL", "https://git.example.com:8443");

    @TempDir
    Path temporary;

    private static String address(String remote) {
        return Stream.of(Forge.values())
                .flatMap(forge -> forge.files(remote, "abc", OWN_GITLAB).stream())
                .findFirst()
                .orElse(null);
    }

    @ParameterizedTest
    @CsvSource({
        "https://github.com/o/r.git, https://github.com/o/r/blob/abc/",
        "https://x:token@GitHub.com/o/r.js/, https://github.com/o/r.js/blob/abc/",
        "git@github.com:o/r.git, https://github.com/o/r/blob/abc/",
        "ssh://git@gitlab.com:22/a/b/c.git, https://gitlab.com/a/b/c/-/blob/abc/",
        "https://ci:token@git.example.com:8443/a/b.git, https://git.example.com:8443/a/b/-/blob/abc/",
        "https://github.com/o/r.git?token=secret,",
        "https://github.com.example.com/o/r.git,",
        "https://github.com@example.com/o/r.git,",
        "/srv/github.com/o/r.git,"
    })
    void only_a_remote_on_a_known_service_gives_an_address(String remote, String expected) {
        assertThat(address(remote)).isEqualTo(expected);
    }

    @Test
    void no_password_gets_into_an_address() {
        Random random = new Random(1);
        String[] pieces = {"secret", "@", ":", "/", "%40", "#", "?", "github.com", "github.com/o/"};
        for (int round = 0; round < 2000; round++) {
            String password = random.ints(5, 0, pieces.length)
                    .mapToObj(index -> pieces[index])
                    .collect(Collectors.joining());

            assertThat(address("https://user:" + password + "@github.com/o/r.git"))
                    .isEqualTo("https://github.com/o/r/blob/abc/");
        }
    }

    @Test
    void only_a_pushed_commits_unedited_files_are_linked() throws Exception {
        Clone clone = new Clone(temporary.resolve("clone"));
        clone.git("init", "--quiet");
        clone.git("remote", "add", "origin", "https://user:token@github.com/o/r.git");
        clone.write("app/A #1.java", source("a"));
        clone.write("app/B.java", source("b"));
        String commit = clone.commit();
        clone.replace("app/B.java", "b1();\n", "");
        clone.write("app/C.java", source("c"));
        assertThat(clone.checkout("app").repository().link("A #1.java", 3)).isEmpty();

        clone.git("update-ref", "refs/remotes/origin/main", commit);
        Repository repository = clone.checkout("app").repository();
        assertThat(repository.link("A #1.java", 3))
                .contains("https://github.com/o/r/blob/" + commit + "/app/A%20%231.java#L3");
        assertThat(repository.link("B.java", 3)).isEmpty();
        assertThat(repository.link("C.java", 3)).isEmpty();

        clone.environment.putAll(Map.of("GITHUB_SHA", "1".repeat(40), "GITHUB_REPOSITORY", "another/project"));
        assertThat(clone.checkout("app").repository()).isEqualTo(repository);
    }

    @Test
    void without_git_the_services_variables_give_the_paths_and_links() throws Exception {
        Clone folder = new Clone(temporary.resolve("job"));
        folder.write("app/A.java", source("a"));
        assertThat(folder.checkout("app").repository()).isEqualTo(Repository.NONE);

        folder.environment.put("CI_SERVER_URL", "https://user:token@example.com/gitlab/");
        folder.environment.putAll(Map.of(
                "CI_PROJECT_DIR", folder.folder.toString(), "CI_PROJECT_PATH", "a/b", "CI_COMMIT_SHA", "abcdef0"));

        assertThat(folder.checkout("app").repository().link("A.java", 3))
                .contains("https://example.com/gitlab/a/b/-/blob/abcdef0/app/A.java#L3");
    }
}
