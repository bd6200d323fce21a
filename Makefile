# Cargo builds first, then Maven, then Gradle: each needs the one before, and none calls another.
SHELL := bash
ifndef SIDE_BY_SIDE
.NOTPARALLEL:
endif
.PHONY: install dist demo test test-builds test-modules matrix bench lint format setup setup-tests

ENV := . scripts/env.sh &&
CARGO := $(ENV) cargo
# Two Mavens may download one file at once, and must not share its partial copy.
MVN := $(ENV) mvn -B --no-transfer-progress -Daether.connector.resumeDownloads=false
GRADLE := $(ENV) gradle --no-daemon --warning-mode=fail
LAUNCHER := $(CARGO) rustc --locked --profile launcher --package deeprl4fl-confine -- -C target-feature=+crt-static
DIST := rm -rf dist && cp -R bridge/cli/target/dist dist && cp gradle-plugin/deeprl4fl.init.gradle dist/

install: setup
	$(CARGO) build --release --locked
	$(LAUNCHER)
	$(MVN) -q install -DskipTests
	$(GRADLE) -q -p gradle-plugin check publishToMavenLocal
	$(DIST)

dist: install
	$(ENV) scripts/dist.sh

# The first two examples have no history of their own, so there is nothing to undo.
demo: install
	@echo; echo "Gradle, on examples/gradle-shop:"
	@$(GRADLE) -q -p examples/gradle-shop faultLocalize --undo=false
	@echo; echo "Maven, on examples/maven-meetings:"
	@$(MVN) -q -f examples/maven-meetings deeprl4fl:rank -Ddeeprl4fl.undo=false
	@echo; echo "Gradle, on a branch of examples/gradle-library:"
	@examples/gradle-library/make-history.sh
	@$(GRADLE) -q -p examples/gradle-library/build/repository faultLocalize

# The end-to-end tests use the plugins as users do, so this installs them first.
# Each part often waits for a single thread, so they run at once.
test: setup-tests install
	$(MAKE) --jobs=3 --keep-going --output-sync SIDE_BY_SIDE=1 test-builds test-modules lint

test-builds:
	$(MVN) -f tests/e2e test
	$(MVN) -f tests/bench test

# Maven packs what Cargo built, so Cargo must not build meanwhile.
test-modules:
	$(MVN) verify
	$(CARGO) test --release --locked

# $(call with,GRADLE,MAVEN,SUREFIRE), where the first two are folders that set-up fills.
with = $(MVN) -Pmatrix -f tests/e2e test -De2e.surefire=$(3) \
	"-De2e.gradle=$$DEEPRL4FL_TOOLS/$(1)/bin/gradle" "-De2e.maven=$$DEEPRL4FL_TOOLS/$(2)/bin/mvn"

matrix: dist
	scripts/setup.sh matrix
	$(ENV) scripts/check-dist.sh dist/deeprl4fl-*.tar.gz
	$(MVN) -Pmatrix -pl bridge/driver -am test
	$(call with,gradle-8.9,apache-maven-3.8.8,2.22.2)
	$(call with,gradle-9.3.1,apache-maven-3.9.16,3.6.1)
	$(call with,gradle-9.3.1,apache-maven-4.0.0-rc-6,3.5.4) -Dtest=CiTest,MavenTest,OnFailureTest,WaysToRunTest

# Make hands its variables on in the environment; docs/development.md lists them.
bench: install
	$(MVN) -q -f tests/bench compile
	@$(ENV) java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
		-cp "$(CURDIR)/tests/bench/target/classes:$$(cat tests/bench/target/classpath.txt)" io.github.deeprl4fl.bench.Bench

lint: setup-tests
	$(ENV) shellcheck .ci/run scripts/*.sh tests/cuda/*.sh examples/*/*.sh bridge/cli/src/dist/bin/deeprl4fl
	$(ENV) scripts/lint-workflows.sh
	$(CARGO) fmt --check
	$(MVN) -q -N spotless:check checkstyle:check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings

format:
	$(CARGO) fmt
	$(MVN) -q -N spotless:apply

setup:
	scripts/setup.sh

setup-tests:
	scripts/setup.sh tests
