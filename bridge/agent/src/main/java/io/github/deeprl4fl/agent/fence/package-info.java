/**
 * Keeps altered code from the user's files and services. The driver puts calls to the guards into the JDK's own classes,
 * so this package goes on the boot class path and uses nothing but the JDK and the probes.
 */
package io.github.deeprl4fl.agent.fence;
