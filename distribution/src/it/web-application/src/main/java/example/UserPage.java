package example;

import jakarta.inject.Inject;
import jakarta.security.enterprise.SecurityContext;
import jakarta.servlet.http.HttpServletRequest;
import lombok.NoArgsConstructor;
import lombok.RequiredArgsConstructor;

@jakarta.enterprise.inject.Model
@RequiredArgsConstructor(onConstructor_ = @Inject)
@NoArgsConstructor(force = true)
public class UserPage {
    private final SecurityContext security;
    private final HttpServletRequest request;

    public String getName() {
        return security.getCallerPrincipal().getName();
    }

    public String getLanguage() {
        return request.getLocale().getLanguage();
    }
}
