/**
 * The {@link SemiMarkovStage}, the counts that it reads by duration ({@link DurationTally}), and its {@link PassageRows}.
 */
package org.sojourn.jobs.stage.semimarkov;
