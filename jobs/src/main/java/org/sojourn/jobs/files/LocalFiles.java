package org.sojourn.jobs.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local disks without what Hadoop adds to them: checksum files, which trip other readers; a {@code chmod} process for
 * every file; and a rename that turns into a copy.
 */
final class LocalFiles extends RawLocalFileSystem {
    /** Applies an owner-only permission. Any other is Hadoop's default, for which the user's own umask stands. */
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
        if ((permission.toShort() & 077) == 0) {
            Files.setPosixFilePermissions(
                    pathToFile(path).toPath(), PosixFilePermissions.fromString(permission.toString()));
        }
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
        return true;
    }
}
