# Cargo builds first, then Maven, then Gradle: each needs the one before, and none calls another.
SHELL := bash
.NOTPARALLEL:
.PHONY: install dist demo test lint format setup setup-tests

ENV := . scripts/env.sh &&
CARGO := $(ENV) cargo
MVN := $(ENV) mvn -B --no-transfer-progress
GRADLE := $(ENV) gradle --no-daemon --warning-mode=fail
DIST := rm -rf dist && cp -R bridge/cli/target/dist dist && cp gradle-plugin/deeprl4fl.init.gradle dist/

install: setup
	$(CARGO) build --release --locked
	$(MVN) -q install -DskipTests
	$(GRADLE) -q -p gradle-plugin publishToMavenLocal
	$(DIST)

dist: install

demo: install
	@echo; echo "Gradle, on examples/gradle-shop:"
	@$(GRADLE) -q -p examples/gradle-shop faultLocalize
	@echo; echo "Maven, on examples/maven-meetings:"
	@$(MVN) -q -f examples/maven-meetings deeprl4fl:rank

# The end-to-end tests use the plugins as users do, so this installs them too.
test: lint
	$(CARGO) build --release --locked
	$(CARGO) test --release --locked
	$(MVN) install
	$(GRADLE) -p gradle-plugin check publishToMavenLocal
	$(DIST)
	$(MVN) -f tests/e2e test

lint: setup-tests
	$(ENV) shellcheck .ci/run scripts/*.sh bridge/cli/src/dist/bin/deeprl4fl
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
