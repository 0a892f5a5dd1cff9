/** Fixtures for the tests of every package: a shell, and the outcome of a command. It may use any main package. */
package org.hufar.testing;
