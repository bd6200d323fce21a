package io.github.deeprl4fl.driver.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretSettingsTest {
    private static final String RANDOM = "R8mQ2vXk9LpT4zWc6NbY1sHd";

    /** A variable, or else an argument of the JVM. The sign # stands for a random value. */
    private static Secrets with(String setting) {
        String[] parts = setting.replace("#", RANDOM).split("=", 2);
        Suite suite = new Suite();
        if (setting.startsWith("-")) {
            suite.jvmArgs.add(String.join("=", parts));
        } else {
            suite.environment.put(parts[0], parts[1]);
        }
        Request request = new Request();
        request.suites.add(suite);
        return new Secrets(request, Map.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SONAR_PROJECT_KEY=lending",
                "SONAR_PROJECT_KEY=com.acme.lendingservice:OAuth2ClientAPI",
                "-Dsonar.projectKey=shop",
                "-Dsonar.projectKey=MyPointOfSaleToGo",
                "SONAR_PROJECT_KEY=acme_batchprocessor_#",
                "CACHE_KEY=main",
                "CACHE_KEY=maven-#",
                "ROUTING_KEY=com.acme.batchprocessor",
                "ROUTING_KEY=com.acme.xmlprocessor.Main:api-2024",
                "ROUTING_KEY=healthchecker-graphqlserver",
                "CACHE_KEY=maven-3.9.6-linux-x64-jdk17",
                "PRIMARY_KEY=order_id",
                "MONKEY=banana",
                "PUBLIC_KEY=#",
                "SSH_PUBLIC_KEY_ID=#",
                "KEY_ALIAS=release",
                "DB_PASSWORD_FILE=/tmp/#/password",
                "DB_PASSWORD_FILE=secrets/db password",
                "SIGNING_KEY_FILE=#.gpg",
                "SECRETS_DIR=build/#",
                "TOKEN_URL=https://login.example/oauth2/token",
                "TOKEN_HOST=login.example:8443",
                "DOWNLOAD_URL=https://files.example/#",
                "TOKEN_ISSUER=lending",
                "SECRET_NAME=shop-db-2024",
                "PASSWORD_MIN_LENGTH=1024",
                "PASSWORD_ENCODER=bcrypt",
                "TOKEN_USER=ci-bot",
                "MAX_TOKENS=4096",
                "GOOGLE_APPLICATION_CREDENTIALS=/home/someone/project/account.json",
                "SSH_KEY=~/.ssh/id_ed25519",
                "TLS_KEY=/tmp/#/server.pem",
                "GIT_COMMIT=#",
                "-Dapi.token=${env.API_TOKEN}",
                "-Djavax.net.ssl.keyStore=shop.jks"
            })
    void these_are_no_secrets(String setting) {
        String message = "saw " + setting.split("=", 2)[1].replace("#", RANDOM);
        assertThat(with(setting).mask(message)).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "API_KEY=lending|lending",
                "API_TOKEN=123456|123456",
                "PGPASSWORD=postgres|postgres",
                "DB_PASSWORD_PROD=postgres|postgres",
                "DB_PASSWORD_APP_USER=S3cr3t!pw9|S3cr3t!pw9",
                "DB_PASSWORD_APP_USER=postgres|postgres",
                "DB_PASSWORD_FOR_PROVIDER=S3cr3t!pw9|S3cr3t!pw9",
                "DB_PASSWORD=/up/down|/up/down",
                "-Djavax.net.ssl.keyStorePassword=changeit|changeit",
                "-PsigningPassword=two words|two words",
                "AWS_SECRET_ACCESS_KEY=/7K+/#|/7K+/#",
                "SECRET_KEY_BASE=s3cr3t-value|s3cr3t-value",
                "STRIPE_KEY=sk_test_#|sk_test_#",
                "SERVICE_KEY=3f2b8c1e-7a4d-4e9b-b6c0-5d1f9e8a2c47|3f2b8c1e-7a4d-4e9b-b6c0-5d1f9e8a2c47",
                "SIGNING_KEY_FILE=#+#==|#+#==",
                "KEYSTORE_KEY_FILE=/u3+7Q/#|/u3+7Q/#",
                "DB_PASSWORD_FILE=S3cr3t!pw9|S3cr3t!pw9",
                "DB_CREDENTIALS_PSW=Welcome1|Welcome1",
                "DB_URL=jdbc:pg://db/shop?password=ab,Xy77zz&ssl=true|ab,Xy77zz",
                "DB_URL=jdbc:pg://db/shop?ssl=true&password=ab,Xy77zz|ab,Xy77zz",
                "DB=Server=db;Password=my pass,7;Pooling=true|my pass,7",
                "DB_PASSWORD=a=b&c7|a\\u003db\\u0026c7",
                "VAULT_SECRET_ID=#|#",
                "-Dsonar.login=#|#",
                "AUTHORIZATION=Bearer #|#",
                "REMOTE=https://#@git.example/shop.git|#",
                "DB_URL=postgres://me:p%40ss-word@db/shop|p@ss-word",
                "DB_PASSWORD=p@ss/word|p%40ss%2Fword",
                "TOKEN_URL=https://login.example/token?client_secret=made-up|made-up",
                "DB=Server=db; User Id=me; Password=made-up;|made-up",
                "MAVEN_OPTS=-Xmx1g -Dsonar.projectKey=shop -Ddb.password=\"made up\"|made up",
                "SPRING_APPLICATION_JSON={\"db\": {\"password\": \"made-up\"}}|made-up",
                "-javaagent:trace.jar=level=2,token=made-up|made-up"
            })
    void these_are(String setting, String secret) {
        assertThat(with(setting).mask("saw " + secret.replace("#", RANDOM))).isEqualTo("saw ****");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\\n"})
    void a_private_key_goes_under_any_name_and_its_heading_stays(String lineEnd) {
        String heading = "-----BEGIN PRIVATE KEY-----";
        Secrets secrets = with("IDENTITY=" + String.join(lineEnd, heading, "MIIE#", "#AB==", "-----END"));

        assertThat(secrets.mask(heading + "\nMIIE" + RANDOM + "\n" + RANDOM + "AB=="))
                .isEqualTo(heading + "\n****\n****");
    }

    @Test
    void a_secret_address_loses_its_random_parts() {
        String address = "https://hooks.example/services/#";

        assertThat(with("SLACK_SECRET_URL=" + address).mask(address.replace("#", RANDOM)))
                .isEqualTo(address.replace("#", "****"));
    }

    @Test
    void the_project_that_a_generated_key_starts_with_is_no_secret() {
        assertThat(with("SERVICE_KEY=acme_lending-service-api_#").mask("acme_lending-service-api " + RANDOM))
                .isEqualTo("acme_lending-service-api ****");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0123456789abcdef",
                "0123456789abcdefghijklmnopqrstuvwxyz",
                "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567",
                "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
                "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
            })
    void a_generated_value_is_a_secret_under_any_key(String alphabet) {
        Random random = new Random(5);
        assertThat(IntStream.range(0, 500)
                        .mapToObj(round -> random.ints(32, 0, alphabet.length())
                                .mapToObj(at -> alphabet.substring(at, at + 1))
                                .collect(Collectors.joining()))
                        .filter(value ->
                                !with("SERVICE_KEY=" + value).mask("x" + value).equals("x****")))
                .isEmpty();
    }
}
