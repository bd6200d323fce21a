package io.github.deeprl4fl.record;

/** A line, by id, that calls a method. */
public record Call(int line, int method) {}
