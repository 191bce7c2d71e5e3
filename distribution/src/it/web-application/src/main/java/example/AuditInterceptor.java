package example;

import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;

@Audited
@Interceptor
public class AuditInterceptor implements Serializable {
    @Inject
    private AuditLog log;

    @AroundInvoke
    Object audit(InvocationContext call) throws Exception {
        log.getEntries().add(call.getMethod().getName());
        return call.proceed();
    }
}
