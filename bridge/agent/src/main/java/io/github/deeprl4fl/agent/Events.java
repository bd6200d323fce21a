package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Wire;

/** Where the observer's findings go. */
interface Events {
    <T> void send(Wire.Event event, T content, Wire.Writing<T> writing);
}
