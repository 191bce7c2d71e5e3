package io.beanpot.test.internal.jupiter;

import static io.beanpot.test.internal.harness.FailureCollector.unchecked;
import static java.util.Objects.requireNonNull;

import io.beanpot.test.internal.harness.FailureCollector;
import io.beanpot.test.internal.harness.TestArguments;
import io.beanpot.test.internal.harness.TestClass;
import io.beanpot.test.internal.harness.TestRun;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstances;

/**
 * The Jupiter extension. A test begins with its first method and not in a callback, so that other extensions have made their
 * mocks by then.
 */
public final class ContainerExtension
        implements BeforeAllCallback,
                BeforeEachCallback,
                AfterTestExecutionCallback,
                AfterEachCallback,
                AfterAllCallback,
                ExecutionCondition,
                InvocationInterceptor,
                ParameterResolver {
    private static final Namespace STORE = Namespace.create(ContainerExtension.class);

    /** For Jupiter. */
    public ContainerExtension() {}

    @Override
    public void beforeAll(ExtensionContext context) {
        Class<?> type = context.getRequiredTestClass();
        Optional<TestClass> enclosing = context.getParent()
                .flatMap(ExtensionContext::getTestClass)
                .map(outer -> context.getStore(STORE).get(outer, TestClass.class));
        if (context.getStore(STORE).get(type) == null) {
            context.getStore(STORE)
                    .put(type, enclosing.map(outer -> outer.nested(type)).orElseGet(() -> TestClass.of(type)));
        }
    }

    /** The last call before a source that is an instance's method, which may use the instance's injected fields. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (isTemplate(context) && ParameterizedArguments.comeFromTheInstance(context)) {
            unchecked(() -> runOf(context).enter(() -> {}));
        }
        return ConditionEvaluationResult.enabled("Beanpot disables no test");
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        ArgumentSourceRun.endBefore(context);
        testClassOf(context).underTest();
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        if (context.getExecutionException().isEmpty()) {
            unchecked(runOf(context)::verify);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Optional<Throwable> failure = context.getExecutionException();
        Optional.ofNullable(context.getStore(STORE).remove(TestRun.class, TestRun.class))
                .flatMap(run -> run.finish(failure))
                .filter(outcome -> !failure.equals(Optional.of(outcome)))
                .ifPresent(FailureCollector::raise);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        Optional.ofNullable(context.getStore(STORE).remove(context.getRequiredTestClass(), TestClass.class))
                .ifPresent(testClass -> unchecked(testClass::close));
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        enterClass(call, context);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        enterClass(call, context);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        runOf(context).enter(method.getExecutable(), call::proceed);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        runOf(context).enterTest(call::proceed);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        runOf(context).enterTest(call::proceed);
    }

    @Override
    public <T> @Nullable T interceptTestFactoryMethod(
            Invocation<T> call, ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable {
        AtomicReference<T> tests = new AtomicReference<>();
        runOf(context).enter(() -> tests.set(call.proceed()));
        return tests.get();
    }

    @Override
    public void interceptDynamicTest(Invocation<Void> call, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        runOf(context).enterTest(call::proceed);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        TestRun run = context.getStore(STORE).get(TestRun.class, TestRun.class);
        if (run == null || run.failedToBegin()) {
            call.skip();
        } else {
            run.enter(method.getExecutable(), call::proceed);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext asked, ExtensionContext context) {
        Parameter parameter = asked.getParameter();
        if (context.getStore(STORE).get(context.getRequiredTestClass()) == null) {
            beforeAll(context); // With one instance per class, its constructor runs before that callback.
        }
        if (TestArguments.isExplicit(parameter)) {
            return true;
        }
        return !TestArguments.isOthers(parameter)
                && !ParameterizedArguments.supply(asked, context)
                && TestArguments.find(parameter, testClassOf(context).underTest())
                        .isPresent();
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext asked, ExtensionContext context) {
        Parameter parameter = asked.getParameter();
        TestClass testClass = testClassOf(context);
        if (context.getTestMethod().isPresent() && asked.getDeclaringExecutable() instanceof Method) {
            AtomicReference<Object> argument = new AtomicReference<>();
            unchecked(() ->
                    runOf(context).enter(() -> argument.set(TestArguments.get(parameter, testClass.underTest()))));
            return argument.get();
        } else if (asked.getDeclaringExecutable() instanceof Constructor && !TestArguments.isContainersOwn(parameter)) {
            throw new ParameterResolutionException("A test is constructed before its application starts, so "
                    + parameter + " cannot be injected there. Use a field, or a method's parameter.");
        }
        return TestArguments.get(parameter, testClass.underTest());
    }

    private static void enterClass(Invocation<Void> call, ExtensionContext context) throws Throwable {
        testClassOf(context).enter(instancesOf(context), call::proceed);
    }

    private static TestRun runOf(ExtensionContext context) {
        if (isTemplate(context)) {
            return ArgumentSourceRun.of(context, () -> newRun(context));
        }
        ExtensionContext.Store store = context.getStore(STORE);
        TestRun run = store.get(TestRun.class, TestRun.class);
        if (run == null) {
            run = newRun(context);
            store.put(TestRun.class, run);
        }
        return run;
    }

    private static TestRun newRun(ExtensionContext context) {
        TestRun run = testClassOf(context).newRun(context.getRequiredTestMethod(), context.getDisplayName());
        run.bind(instancesOf(context));
        return run;
    }

    /** Whether it is a parameterized or repeated test as a whole, and none of its invocations. */
    private static boolean isTemplate(ExtensionContext context) {
        String id = context.getUniqueId();
        return id.startsWith("[test-template:", id.lastIndexOf("/[") + 1);
    }

    /** That of the innermost class. A store also answers for those around it, and so keeps each under its class. */
    private static TestClass testClassOf(ExtensionContext context) {
        return requireNonNull(context.getStore(STORE).get(context.getRequiredTestClass(), TestClass.class));
    }

    private static List<Object> instancesOf(ExtensionContext context) {
        return context.getTestInstances().map(TestInstances::getAllInstances).orElse(List.of());
    }
}
