/**
 * The Lexis diagram: {@link Years} and {@link AgeGroups}, the {@link Grid} that cuts it into {@link Cell}s of one {@link
 * CellShape}, and the kinds of flow ({@link FlowKind}).
 */
package org.sojourn.model.lexis;
