/**
 * Fixtures for the tests of every package: a shell, the outcome of a command, and the check for outside programs. It may
 * use any main package.
 */
package org.hufar.testing;
