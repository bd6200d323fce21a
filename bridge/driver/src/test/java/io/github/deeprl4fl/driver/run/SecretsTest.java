package io.github.deeprl4fl.driver.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.agent.wire.Thrown;
import io.github.deeprl4fl.launch.Request;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    private static final String TOKEN = "made_up_R8mQ2vXk9LpT4zWc6NbY1sHd";

    @ParameterizedTest
    @CsvSource({
        "GITHUB_TOKEN, true",
        "apiKey, true",
        "APIKEY, true",
        "AWS_SECRET_ACCESS_KEY_2, true",
        "db.passwd, true",
        "DB_PASS, true",
        "MYSQL_PWD, true",
        "PWD, false",
        "PATH, false",
        "KEYBOARD, false",
        "TOKENIZER, false"
    })
    void the_name_decides(String name, boolean secret) {
        assertThat(new Secrets(new Request(), Map.of(name, "value")).mask("a value"))
                .isEqualTo(secret ? "a ****" : "a value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DB_URL|jdbc:pg://me:made-up@db/shop|no jdbc:pg://me:made-up@db/shop|no jdbc:pg://me:****@db/shop",
                "DB_URL|jdbc:pg://db/shop?user=me&password=made-up|refused made-up|refused ****",
                "TOKEN|made-up|expected:<made-[down]> but was:<made-[up]>|expected:<made-[down]> but was:<****]>",
                "TOKEN|0123456789abcdefghijklmnopqrstuvwxyz|was:<...fghijklmnopqrstuvwxy[z]>|was:<...****]>",
                "KEY_FILE|/home/someone/project/key|in /home/someone/project/src|in /home/someone/project/src"
            })
    void a_password_in_an_address_goes_and_so_does_a_secret_that_an_assertion_cut_up(
            String name, String value, String text, String masked) {
        assertThat(new Secrets(new Request(), Map.of(name, value)).mask(text)).isEqualTo(masked);
    }

    @Test
    void in_source_only_strings_and_comments_are_masked() {
        Secrets secrets = new Secrets(new Request(), Map.of("JAVA_TOOL_OPTIONS", "-Xmx1g -Dproxy.password=password"));

        assertThat(secrets.maskSource(
                        "A.java", "char c = '\"'; String password = \"\\\"password\"; // password\npassword();"))
                .isEqualTo("char c = '\"'; String password = \"\\\"****\"; // ****\npassword();");
    }

    @Test
    void a_password_that_is_written_as_a_number_is_masked_and_the_code_still_parses() {
        assertThat(of("DB_PASSWORD", "48291357").maskSource("A.java", "long pin = 48291357L, other = 482913570;"))
                .isEqualTo("long pin = 0/* **** */, other = 482913570;");
    }

    private static Secrets of(String name, String value) {
        return new Secrets(new Request(), Map.of(name, value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgresql, mypostgres, postgres_url and postgres2",
                "expected:<postgre[sql]>",
                "org.postgres.Driver, Db$postgres and postgres()",
                "at app//postgres.Db.open(Db.java:3) at shop.Db.postgres(postgres.kt:4)",
                "/var/lib/postgres, /postgres, ~/postgres, postgres/data and src/main/postgres",
                "postgres-15.jar, old-postgres.sql and /opt/old-postgres",
                "C:\\Users\\postgres",
                "${postgres} @param postgres"
            })
    void a_plain_password_stays_in_names_and_paths(String message) {
        assertThat(of("DB_PASSWORD", "postgres").mask(message)).isEqualTo(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#",
                "refused #. Try again with '#', \"#\" or (#)...#",
                "expected:<[#]> but was:<null>",
                "jdbc:postgresql://me:#@db/shop?password=#&ssl=true",
                "admin/# and jdbc:oracle:thin:scott/#@db and //scott/#@db",
                "{\\\"password\\\":\\\"#\\\"} one\\n#\\ntwo",
                "password\\u003d#\\u0026home\\u003d/var/db",
                "mysql -p# password%3D# \u001b[31m#",
                "\u5bc6\u7801#\u9519\u8bef"
            })
    void a_plain_password_goes_where_it_stands_alone(String message) {
        assertThat(of("DB_PASSWORD", "postgres").mask(message.replace("#", "postgres")))
                .isEqualTo(message.replace("#", "****"));
    }

    @Test
    void a_test_name_loses_only_a_token() {
        Secrets secrets = new Secrets(
                new Request(), Map.of("DB_PASSWORD", "postgres", "CI_TOKEN", TOKEN, "MAIL_PASSWORD", "test1234"));

        assertThat(secrets.maskName("postgres.DbTest.postgres()[postgres, " + TOKEN + "]"))
                .isEqualTo("postgres.DbTest.postgres()[postgres, ****]");
        assertThat(secrets.maskName("shop.MailTest.test1234()[test1234]")).isEqualTo("shop.MailTest.test1234()[****]");
    }

    @Test
    void a_mutant_keeps_its_names() {
        assertThat(of("DB_PASSWORD", "password").maskChange("condition `password.equals(\"password\")` negated"))
                .isEqualTo("condition `password.equals(\"****\")` negated");
        assertThat(of("DB_PASSWORD", "password").maskChange("assignment to `password` removed"))
                .isEqualTo("assignment to `password` removed");
    }

    @Test
    void masked_source_has_the_same_syntax() {
        assertThat(of("CI_TOKEN", TOKEN).maskSource("A.java", "/* https://ci/" + TOKEN + "/run */ f();"))
                .isEqualTo("/* https://ci/ **** /run */ f();");
        assertThat(of("DB_PASSWORD", "a\"b#c\\").maskSource("A.java", "f(\"a\\\"b#c\\\\\", x);"))
                .isEqualTo("f(\"****\", x);");
        assertThat(of("DB_PASSWORD", "s3#cr\\").maskSource("A.java", "f(\"s3#cr\\\"\", x);"))
                .isEqualTo("f(\"****\\\"\", x);");
        assertThat(of("DB_PASSWORD", "admin")
                        .maskSource("A.kt", "fun `an admin's fee`(admin: User) = \"$admin admin\""))
                .isEqualTo("fun `an admin's fee`(admin: User) = \"$admin ****\"");
        assertThat(of("CI_TOKEN", "made-up-4711").maskSource("A.kt", "val a = \"${f(\"made-up-4711\")}\""))
                .isEqualTo("val a = \"${f(\"****\")}\"");
    }

    /** The password stands at each tilde, where it must go, and at each caret, where it is a name. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '!',
            value = {
                "A.java|@A(\"~\") class A { String ^ = \"\"\"%n~\"\"\"; /*~*/ } //~",
                "A.kt|@A(\"~\") val ^ = \"${^}~${f(^, \"~\")} ~ \\$\" + \"\"\"~\"\"\"",
                "A.kt|val ^ = 1%n/* ~ */%nabstract class A%n/** ~ */%nenum class B /* a /* b */ ~ */",
                "A.kt|val a = ^%n/* ~ */%n.b()%n// ~%n.c()",
                "a.c|#define A \"~\" //~%n#include \"~\"%nchar *^ = u8\"~\";"
            })
    void a_password_goes_from_every_kind_of_string_and_comment(String path, String pattern) {
        String source = pattern.formatted().replace("^", "admin");

        assertThat(of("DB_PASSWORD", "admin").maskSource(path, source.replace("~", "admin")))
                .isEqualTo(source.replace("~", "****"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"A.java", "A.kt", "a.c", "A.groovy"})
    void source_that_cannot_be_parsed_is_masked_as_a_whole(String path) {
        String source = "f(\"~); g(\"~\", '~', ~, admins, a.admin) //~\n/*~*/ ]";

        assertThat(of("DB_PASSWORD", "admin").maskSource(path, source.replace("~", "admin")))
                .isEqualTo(source.replace("~", "****"));
    }

    @Test
    void a_piece_of_code_keeps_its_names_if_it_can_be_parsed() {
        Secrets secrets = of("DB_PASSWORD", "admin");

        assertThat(secrets.maskCode("admin ?: \"admin\"")).isEqualTo("admin ?: \"****\"");
        assertThat(secrets.maskCode("+    f(admin); // admin")).isEqualTo("+    f(admin); // ****");
        assertThat(secrets.maskCode("f(admin, \"admin...")).isEqualTo("f(****, \"****...");
    }

    @Test
    void a_token_goes_whatever_is_around_it_and_nothing_else_changes() {
        List<String> parts = List.of("x", "7", "_", ".", "/", "\\", "\"", "'", "`", "/*", "*/", "//", "\n", " ", "(");
        Secrets secrets = of("SERVICE_KEY", TOKEN);
        Random random = new Random(11);
        Supplier<String> noise = () -> random.ints(random.nextInt(8), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
        for (int round = 0; round < 3000; round++) {
            String before = noise.get();
            String after = noise.get();
            String text = before + TOKEN + after;

            assertThat(List.of(secrets.mask(text), secrets.maskName(text))).containsOnly(before + "****" + after);
            assertThat(List.of(
                            secrets.maskSource(List.of("A.java", "A.kt", "a.c").get(round % 3), text),
                            secrets.maskChange(text)))
                    .allSatisfy(
                            masked -> assertThat(masked).doesNotContain("R8mQ").hasLineCount((int)
                                    text.lines().count()));
        }
    }

    @Test
    void a_huge_message_is_masked_with_thousands_of_secrets() {
        Random random = new Random(3);
        byte[] key = new byte[96_000];
        random.nextBytes(key);
        String lines = Base64.getMimeEncoder().encodeToString(key);
        Secrets secrets = new Secrets(new Request(), Map.of("SIGNING_KEY", lines, "DB_PASSWORD", "postgres"));
        String filler = "[a] b/c.".repeat(500_000) + "/postgres".repeat(2000);

        String masked = secrets.mask(filler + " postgres " + lines.substring(780, 856));

        assertThat(masked.substring(filler.length())).isEqualTo(" **** ****");
    }

    @Test
    void cutting_a_long_message_never_leaves_part_of_a_secret() {
        FailureTable failures = new FailureTable(new Secrets(new Request(), Map.of("TOKEN", "SECRETSECRET")));
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            String message =
                    "a".repeat(random.nextInt(1100)) + "SECRETSECRET" + "\uD83D\uDE00".repeat(random.nextInt(1100));
            failures.add(new Thrown("Failure", message, List.of(), null));
        }

        assertThat(failures.toRecord().failures())
                .hasSizeGreaterThan(100)
                .allSatisfy(failure -> assertThat(failure.message())
                        .hasSizeLessThanOrEqualTo(2000)
                        .matches("[a*\\[\\]. \\x{1F600}]*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SONAR_PROJECT_KEY", "ROUTING_KEY", "SECRET_SCANNER_SCOPE"})
    void the_name_of_a_package_is_not_taken_for_random(String setting) {
        Secrets secrets = of(setting, "com.acme.batchprocessor");
        String source = "package com.acme.batchprocessor;";
        String test = "com.acme.batchprocessor.JobTest.runs()";

        assertThat(secrets.maskSource("A.java", source)).isEqualTo(source);
        assertThat(secrets.maskName(test)).isEqualTo(test);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u00fc", "\ufffd\ufffd", "??", "?", "\u00c3\u00bc"})
    void a_password_goes_as_a_jvm_in_another_locale_reads_or_prints_it(String umlaut) {
        assertThat(of("MAIL_PASSWORD", "Gr\u00fcn#Tee-77").mask("refused Gr" + umlaut + "n#Tee-77"))
                .isEqualTo("refused ****");
    }
}
