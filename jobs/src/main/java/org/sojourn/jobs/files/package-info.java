/**
 * The way to files, on any of Hadoop's file systems. {@link Storage} finds the file system of a path, which for a local
 * disk is {@link LocalFiles}. {@link FileBytes} is the content of one file, there or in memory, and a {@link ContentSum}
 * tells whether two contents are the same. A {@link FetchFailure} marks a fault as the file system's and not the file's. A
 * {@link Lease} is a lock that ends with its holder.
 */
package org.sojourn.jobs.files;
