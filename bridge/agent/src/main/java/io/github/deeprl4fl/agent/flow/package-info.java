/**
 * Follows each value of a test to those that it was computed from, and keeps the values of chosen methods. It is on the
 * boot class path, and calls no code of the user's.
 */
package io.github.deeprl4fl.agent.flow;
