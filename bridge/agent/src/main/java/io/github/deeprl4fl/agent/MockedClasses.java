package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.flow.Snapshots;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;

/** A mock can have exactly the class of the JDK that it mocks, once its library has rewritten that class. */
final class MockedClasses implements ClassFileTransformer {
    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> loaded, ProtectionDomain domain, byte[] offered) {
        if (loader == null && loaded != null) {
            Snapshots.distrust(loaded);
        }
        return null;
    }
}
