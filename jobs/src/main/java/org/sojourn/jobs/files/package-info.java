/**
 * The way to files, on any of Hadoop's file systems. {@link Storage} finds the file system of a path, which for a local
 * disk is {@link LocalFiles}. {@link FileBytes} is the content of one file, there or in memory. A {@link Lease} is a lock
 * that ends with its holder.
 */
package org.sojourn.jobs.files;
