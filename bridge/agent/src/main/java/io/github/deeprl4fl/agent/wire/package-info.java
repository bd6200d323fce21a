/** The messages between the driver and a test JVM. Both ends come from one release, so there is no version. */
package io.github.deeprl4fl.agent.wire;
