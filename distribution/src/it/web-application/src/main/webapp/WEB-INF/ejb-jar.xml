<?xml version="1.0" encoding="UTF-8"?>
<ejb-jar xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <assembly-descriptor>
    <method-permission>
      <role-name>librarian</role-name>
      <method>
        <ejb-name>LoanService</ejb-name>
        <method-name>writeOff</method-name>
      </method>
    </method-permission>
  </assembly-descriptor>
</ejb-jar>
