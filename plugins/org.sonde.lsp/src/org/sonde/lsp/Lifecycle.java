package org.sonde.lsp;

import java.util.Set;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;

/** Lets through only the messages that the server can take at the time, and answers the rest with LSP 3.17's errors. */
final class Lifecycle {
    private static final String INITIALIZE = "initialize";
    private static final String SHUTDOWN = "shutdown";
    private static final Set<String> OFFERED = Set.of(
            INITIALIZE,
            SHUTDOWN,
            "workspace/executeCommand",
            "textDocument/codeAction",
            "textDocument/codeLens",
            "textDocument/completion",
            "textDocument/definition",
            "textDocument/documentSymbol",
            "textDocument/foldingRange",
            "textDocument/hover",
            "textDocument/inlayHint",
            "textDocument/references");

    private final MessageConsumer validator = new ReflectiveMessageValidator();
    private MessageConsumer toClient;
    private volatile boolean initialized;
    private volatile boolean shutDown;

    void initialize() {
        initialized = true;
    }

    void shutDown() {
        shutDown = true;
    }

    boolean isShutDown() {
        return shutDown;
    }

    /** The library calls this once for each direction. */
    MessageConsumer wrap(MessageConsumer next) {
        if (next instanceof RemoteEndpoint) {
            return message -> receive(message, next);
        }
        toClient = next;
        return next;
    }

    private void receive(Message message, MessageConsumer server) {
        if (message instanceof RequestMessage request) {
            ResponseError error = objection(request);
            if (error != null) {
                ResponseMessage response = new ResponseMessage();
                response.setRawId(request.getRawId());
                response.setError(error);
                toClient.consume(response);
                return;
            }
        } else if (message instanceof NotificationMessage notice
                && (!initialized || shutDown)
                && !Set.of("exit", "$/cancelRequest").contains(notice.getMethod())) {
            return;
        }
        server.consume(message);
    }

    /** Null if there is none. */
    private ResponseError objection(RequestMessage request) {
        String method = request.getMethod();
        if (shutDown) {
            return error(ResponseErrorCode.InvalidRequest, "the server is shut down; send 'exit'");
        }
        if (!initialized && !method.equals(INITIALIZE)) {
            return error(ResponseErrorCode.ServerNotInitialized, "send 'initialize' first");
        }
        if (initialized && method.equals(INITIALIZE)) {
            return error(ResponseErrorCode.InvalidRequest, "the server is initialized already");
        }
        if (!OFFERED.contains(method)) {
            return error(ResponseErrorCode.MethodNotFound, "Sonde does not offer '" + method + "'");
        }
        if (request.getParams() == null && !method.equals(SHUTDOWN)) {
            return error(ResponseErrorCode.InvalidParams, "'" + method + "' needs parameters");
        }
        // Every field of 'initialize' has a default here.
        return method.equals(INITIALIZE) ? null : missingField(request);
    }

    private ResponseError missingField(RequestMessage request) {
        try {
            validator.consume(request);
            return null;
        } catch (MessageIssueException invalid) {
            return error(
                    ResponseErrorCode.InvalidParams, invalid.getIssues().get(0).getText());
        }
    }

    /** The answer to a request that threw. */
    static ResponseError errorFor(Throwable failure) {
        if (failure instanceof BadInputException bad) {
            return error(
                    bad.diagnostic().problem() == Problem.USAGE
                            ? ResponseErrorCode.InvalidParams
                            : ResponseErrorCode.RequestFailed,
                    bad.diagnostic().message());
        }
        return failure.getCause() != null
                ? errorFor(failure.getCause())
                : error(
                        ResponseErrorCode.InternalError,
                        Problem.INTERNAL.nowhere(failure).message());
    }

    private static ResponseError error(ResponseErrorCode code, String message) {
        return new ResponseError(code, message, null);
    }
}
