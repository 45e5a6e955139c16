# frozen_string_literal: true

require "ripper"

module Namespaced
  module Gem
    # The `gem` calls in a Gemfile's text whose first argument is a URI name, written as a plain string.
    class GemCalls
      Token = Struct.new(:type, :text)

      BLANK = %i[on_sp on_ignored_nl on_comment on_embdoc_beg on_embdoc on_embdoc_end].freeze
      OPENING = %i[on_lparen on_lbracket on_lbrace on_tlambeg on_embexpr_beg].freeze
      CLOSING = %i[on_rparen on_rbracket on_rbrace on_embexpr_end].freeze
      CONTINUING = %i[on_comma on_label on_op].freeze
      ENDING_WORDS = %w[if unless while until and or do end else rescue].freeze
      OWN_SOURCE = /\A(?:source|path|git|github|gitlab|gist|bitbucket):?\z/
      BOM = "\uFEFF"

      def initialize(text)
        @text = text
        @tokens = Ripper.lex(text.delete_prefix(BOM)).map { |_, type, word| Token.new(type, word) }
      end

      # The text with a plain name and a :source in each such call. The gems named +local+ have a source already.
      def without_uri_names(local)
        return @text unless @tokens.map(&:text).join == @text.delete_prefix(BOM) # A heredoc comes out of order.

        @tokens.each_with_index do |token, at|
          convert(arguments(at), local) if token.type == :on_ident && token.text == "gem"
        end
        [(BOM if @text.start_with?(BOM)), *@tokens.map(&:text)].join
      end

      private

      def convert(arguments, local)
        opening, name, closing, following = arguments
        return unless [opening, name, closing].map { _1&.type } == %i[on_tstring_beg on_tstring_content on_tstring_end]
        return unless UriDependency.uri?(name.text) && [nil, :on_comma].include?(following&.type)
        return if arguments.each_cons(2).any? { |pair| pair.map(&:type) == %i[on_comma on_lbrace] }

        uri = UriDependency.parse(name.text)
        name.text = uri.gem_name
        add_source(arguments, uri.source_url) unless local.include?(uri.gem_name) || own_source?(arguments)
      end

      def add_source(arguments, url)
        quote = arguments.first.text == "'" ? "'" : '"'
        last = arguments.reverse_each.find { |token| token.type != :on_comma }
        last.text += ", source: #{quote}#{url}#{quote}"
      end

      def own_source?(arguments)
        arguments.each_cons(2).any? do |token, following|
          OWN_SOURCE.match?(token.text) && (token.type == :on_label || following.text == "=>")
        end
      end

      # The tokens that matter in the arguments of the call at +at+.
      def arguments(at)
        parenthesised = @tokens[at + 1]&.type == :on_lparen
        depth = 0
        @tokens.drop(at + (parenthesised ? 2 : 1)).each_with_object([]) do |token, found|
          break found if depth.zero? && ends?(token, found.last, parenthesised)

          depth += 1 if OPENING.include?(token.type)
          depth -= 1 if CLOSING.include?(token.type)
          found << token unless BLANK.include?(token.type) || token.type == :on_nl
        end
      end

      def ends?(token, previous, parenthesised)
        return CLOSING.include?(token.type) if parenthesised || CLOSING.include?(token.type)
        return !CONTINUING.include?(previous&.type) if token.type == :on_comment

        %i[on_nl on_semicolon].include?(token.type) ||
          (token.type == :on_kw && ENDING_WORDS.include?(token.text) && previous&.type != :on_symbeg)
      end
    end
  end
end
