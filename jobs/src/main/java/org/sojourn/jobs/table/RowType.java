package org.sojourn.jobs.table;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;

/**
 * Binds the columns of a table to the record that is its row. A constant is stored as users write it, and NULL is read as
 * NaN into a double. Each direction is one method handle, which the JVM compiles as if it were written out.
 */
final class RowType<R extends Record> {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Class<R> type;

    /** For each column, the accessors that lead to its value. */
    private final List<List<Method>> paths = new ArrayList<>();

    private final MethodHandle writer;
    private final MethodHandle reader;

    RowType(Class<R> type, List<Column> columns) {
        this.type = type;
        try {
            List<MethodHandle> getters = new ArrayList<>();
            for (Column column : columns) {
                paths.add(path(column));
                getters.add(getter(paths.get(paths.size() - 1), column));
            }
            MethodHandle toArray = MethodHandles.identity(Object[].class).asCollector(Object[].class, getters.size());
            writer = fromOne(toArray, getters, Record.class);
            reader = maker(type, List.of()).asType(methodType(Object.class, Object[].class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " does not fit its columns", e);
        }
    }

    @Nullable
    Object[] values(R row) {
        try {
            return (Object[]) writer.invokeExact(row);
        } catch (Throwable e) {
            throw ExceptionUtils.asRuntimeException(e);
        }
    }

    R row(@Nullable Object[] values) {
        try {
            return type.cast((Object) reader.invokeExact(values));
        } catch (Throwable e) {
            throw ExceptionUtils.asRuntimeException(e);
        }
    }

    private List<Method> path(Column column) throws NoSuchMethodException {
        if (column.path().isEmpty()) {
            return search(type, camel(column.name())).orElseThrow(() -> new NoSuchMethodException(column.name()));
        }
        List<Method> path = new ArrayList<>();
        for (String name : column.path().split("\\.", -1)) {
            path.add((path.isEmpty() ? type : path.get(path.size() - 1).getReturnType()).getMethod(camel(name)));
        }
        return path;
    }

    /** Returns the way to an accessor that gives no record: the record's own, or else that of a record within it. */
    private static Optional<List<Method>> search(Class<?> record, String name) {
        Method own = MethodUtils.getAccessibleMethod(record, name);
        if (own != null && !own.getReturnType().isRecord()) {
            return Optional.of(List.of(own));
        }
        return Stream.of(record.getRecordComponents())
                .filter(part -> part.getType().isRecord())
                .flatMap(part ->
                        search(part.getType(), name).map(rest -> joined(List.of(part.getAccessor()), rest)).stream())
                .findFirst();
    }

    private static MethodHandle getter(List<Method> path, Column column) throws ReflectiveOperationException {
        MethodHandle getter = LOOKUP.unreflect(path.get(0));
        for (Method next : path.subList(1, path.size())) {
            getter = then(getter, LOOKUP.unreflect(next));
        }
        if (Enum.class.isAssignableFrom(getter.type().returnType())) {
            getter = then(getter, LOOKUP.findStatic(Names.class, "of", methodType(String.class, Enum.class)));
        }
        if (getter.type().wrap().returnType() != column.type().held) {
            throw new NoSuchMethodException(column.name() + " as " + column.type());
        }
        return getter.asType(methodType(Object.class, Record.class));
    }

    /** Returns the handle from a stored row to the value at a path: a column, a record of columns, or else null. */
    private MethodHandle maker(Class<?> made, List<Method> path) throws ReflectiveOperationException {
        if (made.isRecord() && paths.stream().anyMatch(other -> Collections.indexOfSubList(other, path) == 0)) {
            List<MethodHandle> parts = new ArrayList<>();
            for (RecordComponent part : made.getRecordComponents()) {
                parts.add(maker(part.getType(), joined(path, List.of(part.getAccessor()))));
            }
            Class<?>[] types =
                    parts.stream().map(part -> part.type().returnType()).toArray(Class<?>[]::new);
            return fromOne(LOOKUP.findConstructor(made, methodType(void.class, types)), parts, Object[].class);
        }
        if (!paths.contains(path)) {
            return MethodHandles.empty(methodType(made, Object[].class));
        }
        MethodHandle value =
                MethodHandles.insertArguments(MethodHandles.arrayElementGetter(Object[].class), 1, paths.indexOf(path));
        if (Enum.class.isAssignableFrom(made)) {
            MethodType byName = methodType(Enum.class, Class.class, String.class);
            value = then(
                    value, LOOKUP.findStatic(Names.class, "constant", byName).bindTo(made));
        } else if (made == double.class) {
            MethodHandle orElse = LOOKUP.findStatic(
                    Objects.class, "requireNonNullElse", methodType(Object.class, Object.class, Object.class));
            value = then(value, MethodHandles.insertArguments(orElse, 1, Double.NaN));
        }
        return value.asType(methodType(made, Object[].class));
    }

    private static MethodHandle then(MethodHandle first, MethodHandle second) {
        return MethodHandles.filterReturnValue(
                first,
                second.asType(second.type().changeParameterType(0, first.type().returnType())));
    }

    /** Returns a handle that takes one source, and has each argument of the target made from it. */
    private static MethodHandle fromOne(MethodHandle target, List<MethodHandle> arguments, Class<?> source) {
        MethodHandle each = MethodHandles.filterArguments(target, 0, arguments.toArray(MethodHandle[]::new));
        return MethodHandles.permuteArguments(
                each, methodType(target.type().returnType(), source), new int[arguments.size()]);
    }

    private static String camel(String name) {
        return CaseUtils.toCamelCase(name, false, '_');
    }

    private static List<Method> joined(List<Method> first, List<Method> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }
}
