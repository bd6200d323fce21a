/**
 * What instrumented classes call. This package goes on the boot class path, so that every class loader finds the same
 * copy, and therefore uses nothing but the JDK.
 */
package io.github.deeprl4fl.agent.probe;
