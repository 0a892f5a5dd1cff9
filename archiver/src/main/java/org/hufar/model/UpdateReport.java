package org.hufar.model;

/**
 * What an update did.
 *
 * @param snapshot the number of the archive's last snapshot
 * @param added whether the update added it, which it does only if something has changed
 * @param report counts the entries that were new, changed or gone, and gives the archive's whole size
 */
public record UpdateReport(long snapshot, boolean added, Report report) {}
